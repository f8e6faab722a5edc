// A local search over complete plans, in which rules may be broken. The clashing carrier that gains most
// moves to its lightest slot. Where none gains, the links that clash grow heavier (Morris's breakout method),
// and in time they grow light again.
//
// It finds plans that meet all demand where a walk stays a carrier short, above all if separations are wide:
// a clash that lacks one channel is nearly mended, and a walk cannot see that.
#pragma once

#include <optional>

#include "fap/search/clash_table.hpp"
#include "fap/search/region_search.hpp"

namespace freqpack::fap {

class Repair : public RegionSearch {
 public:
  /// On a ring, the subnet must have no carriers yet.
  Repair(const Instance& instance, Subnet subnet, std::uint64_t seed, Axis axis = Axis::line)
      : RegionSearch(std::move(subnet)), instance_(instance), axis_(axis), random_(seed) {}

  /// The best state is a complete plan less one carrier of each clash. Its cost counts no penalty.
  void advance(double step, Budget& budget) override;

 private:
  void set_up();
  int sample_clashes();
  void take_step();
  void move(Placement from);
  void add_weights(int sampled);
  void record();

  const Instance& instance_;
  Axis axis_;
  Random random_;
  std::optional<ClashTable> table_;
  std::vector<ClashTable::Clash> clashes_;  ///< All of them, and some whose carriers have moved since.
  std::array<std::vector<Placement>, 8> reopening_;  ///< By step, modulo their number.
  IndexSet heavy_links_;
  int demand_ = 0;
  int unplaced_ = 0;  ///< Carriers for which their unit has no slot at all.
  std::uint64_t steps_ = 0;
  int weighings_ = 0;
  Ticks ticks_ = 0;
};

}  // namespace freqpack::fap
