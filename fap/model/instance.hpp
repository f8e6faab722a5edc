// The network as the algorithms see it: the paper's compatibility matrix and requirement vector, over units
// and slots.
//
// A unit is a cell's set of interchangeable carriers. Most cells are one unit; where handover rules treat
// BCCH and TCH differently, a cell is two. Prescribed carriers belong to no unit: they lower the demand and
// forbid the channels that they block. A slot is a place on the channel axis, with gaps in the spectrum
// shortened to the largest separation.
#pragma once

#include <vector>

#include "fap/model/rules.hpp"

namespace freqpack::fap {

struct Unit {
  int cell = 0;
  int demand = 0;
  Role role = Role::tch;
  int leader = -1;    ///< For a split cell's TCH unit: the BCCH unit, which must be served first.
  int follower = -1;  ///< The other way round.
};

struct Neighbour {
  int unit = 0;
  int separation = 0;
};

class Instance {
 public:
  /// Throws InputError. The network must outlive the instance.
  Instance(const Network& network, std::vector<int> spectrum);

  const Network& network() const { return network_; }
  const std::vector<int>& spectrum() const { return spectrum_; }
  int cells() const { return size_of(network_.cells); }
  int units() const { return size_of(units_); }
  int width() const { return size_of(channel_); }
  const Unit& unit(int u) const { return units_[u]; }
  std::span<const int> units_of(int cell) const { return units_of_[cell]; }

  /// With a positive separation, sorted by unit, and including the unit itself.
  std::span<const Neighbour> neighbours(int u) const { return neighbours_[u]; }
  /// Zero for units that are not neighbours.
  int separation(int u, int v) const;
  /// Of a unit and slot in a table with a row for each unit.
  std::size_t at(int u, int slot = 0) const { return static_cast<std::size_t>(u) * width() + slot; }
  bool allowed(int u, int slot) const { return allowed_[at(u, slot)] != 0; }

  int allowed_slots(int u) const { return allowed_slots_[u]; }

  /// Negative for a slot in a gap.
  int channel(int slot) const { return channel_[slot]; }
  /// Negative for a channel outside the spectrum.
  int slot(int channel) const;

  /// The demand of all units.
  int demand() const { return demand_; }
  /// Whether the cell is uncovered unless one of its units is served.
  bool needs_cover(int cell) const {
    return network_.cells[cell].prescribed.empty() && !units_of(cell).empty();
  }

 private:
  void lay_out_slots();
  void form_units(const Lists<PairRule>& rules);
  void connect_units(const Lists<PairRule>& rules);
  void allow_channels(const Lists<PairRule>& rules);

  const Network& network_;
  std::vector<int> spectrum_;
  std::vector<int> slot_of_place_;  ///< By place in spectrum_.
  std::vector<int> channel_;
  std::vector<Unit> units_;
  Lists<int> units_of_;
  Lists<Neighbour> neighbours_;
  std::vector<char> allowed_;
  std::vector<int> allowed_slots_;
  int demand_ = 0;
};

/// The network's spectrum, or else all its cells' allowed channels. Throws InputError if a cell has neither.
std::vector<int> stated_spectrum(const Network& network);

}  // namespace freqpack::fap
