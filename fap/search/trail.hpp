// The carriers of a good state, and those that a walk places next. Each area of the network finds its best
// arrangement at another moment, and the 0-1 program over just these placements can have all of them at once.
// It covers a whole region, yet has few conflicts, and so is quick to solve.
#pragma once

#include "fap/blp/subnet.hpp"

namespace freqpack::fap {

/// Units are numbered by their place in the subnet.
class Trail {
 public:
  Trail(const Subnet& subnet, int width) : subnet_(subnet), width_(width) {}

  bool is_started() const { return !start_.empty(); }
  bool is_full() const { return added_ >= most_added; }

  /// `carriers` are in the instance's numbering.
  void start(const std::vector<Placement>& carriers) {
    start_ = carriers;
    added_ = 0;
    marks_.assign(subnet_.units.size() * width_, 0);
    for (const Placement at : carriers) marks_[place({subnet_.place_of(at.unit), at.slot})] = 1;
  }
  void add(Placement at) {
    if (is_started() && !is_full() && std::exchange(marks_[place(at)], 1) == 0) ++added_;
  }

  /// The subnet with just the trail's slots, and its start as the carriers. The trail ends.
  Subnet take() {
    Subnet narrowed{subnet_.units, {}, std::exchange(start_, {})};
    for (int u = 0; u < size_of(subnet_.units); ++u) {
      for (const int slot : subnet_.slots[u]) {
        if (marks_[place({u, slot})] != 0) narrowed.slots.push(slot);
      }
      narrowed.slots.close();
    }
    return narrowed;
  }

 private:
  static constexpr int most_added = 600;

  std::size_t place(Placement at) const { return static_cast<std::size_t>(at.unit) * width_ + at.slot; }

  const Subnet& subnet_;
  int width_;
  std::vector<Placement> start_;
  std::vector<char> marks_;
  int added_ = 0;
};

}  // namespace freqpack::fap
