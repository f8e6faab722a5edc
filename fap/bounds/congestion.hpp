#pragma once

#include <tuple>
#include <vector>

namespace freqpack::fap {

/// A proven fact about some units: in every valid plan, the sum of size * missing carriers is at least
/// `excess`.
struct Congestion {
  struct Member {
    int unit = 0;
    int size =
        1;  ///< What each of its carriers counts: in a clique, the channels that it takes from the others.

    bool operator<(Member other) const { return std::tie(unit, size) < std::tie(other.unit, other.size); }
  };

  std::vector<Member> members;  ///< By rising unit.
  int excess = 0;
  int room = -1;  ///< For a clique, the channels that its members share; negative for any other proof.

  bool operator<(const Congestion& other) const {
    return std::tie(members, excess, room) < std::tie(other.members, other.excess, other.room);
  }
};

}  // namespace freqpack::fap
