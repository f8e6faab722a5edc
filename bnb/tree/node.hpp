#pragma once

#include <memory>
#include <optional>

#include "bnb/relaxation/relaxation.hpp"

namespace freqpack::bnb {

/// An open subproblem. It stands alone, so any thread can take it.
struct Node {
  Bitset free;  ///< Closed under propagation.
  Bitset ones;
  std::shared_ptr<const WarmStart> start;
  double bound = infinity;  ///< Safe.
  double estimate = infinity;

  /// The branching that made it, if its effect was not probed and has yet to be learnt.
  struct Origin {
    Fixing fixing;
    double distance = 0;
  };
  std::optional<Origin> origin;

  bool has(Fixing fixing) const {
    return !free.test(fixing.column) && ones.test(fixing.column) == fixing.value;
  }
  bool contains(const Solution& solution) const {
    for (int j = 0; j < size_of(solution); ++j) {
      if (has({j, solution[j] == 0})) return false;
    }
    return true;
  }
  std::size_t bytes() const {
    return sizeof(Node) + std::size_t{16} * free.word_count() + (start ? start->bytes() : 0);
  }
};

}  // namespace freqpack::bnb
