#pragma once

#include <compare>
#include <vector>

namespace freqpack::fap {

/// A proven fact about some units: in every valid plan, the sum of size * missing carriers is at least
/// `excess`.
struct Congestion {
  struct Member {
    int unit = 0;
    int size =
        1;  ///< What each of its carriers counts: in a clique, the channels that it takes from the others.

    auto operator<=>(const Member&) const = default;
  };

  std::vector<Member> members;  ///< By rising unit.
  int excess = 0;
  int room = -1;  ///< For a clique, the channels that its members share; negative for any other proof.

  auto operator<=>(const Congestion&) const = default;
};

}  // namespace freqpack::fap
