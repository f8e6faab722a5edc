// The network's rules in the form that both the checker and the solver's set-up read.
#pragma once

#include <algorithm>

#include "freqpack/fap/network.hpp"
#include "lp/support/containers.hpp"

namespace freqpack::fap {

/// All that the relations ask of a cell and one other cell, or of the cell itself.
struct PairRule {
  int other = 0;
  int separation = 0;
  bool hands_over = false;
  bool takes_over = false;

  int required(const Network& network, Role own, Role others) const {
    const auto handover = [&](Role from, Role to) {
      return network.handover_separation[(from == Role::bcch ? 0 : 2) + (to == Role::bcch ? 0 : 1)];
    };
    return std::max(
        {separation, hands_over ? handover(own, others) : 0, takes_over ? handover(others, own) : 0});
  }
};

/// By cell, sorted by the other cell. Each cell has a rule with itself.
Lists<PairRule> pair_rules(const Network& network);

/// Forbids what would cause more interference than `threshold`.
inline void apply_threshold(Relation& relation, double threshold) {
  const int needed = relation.adjacent > threshold ? 2 : relation.co > threshold ? 1 : 0;
  relation.separation = std::max(relation.separation, needed);
}

/// The plan that holds just the prescribed channels.
Plan prescribed_plan(const Network& network);

/// Throws InputError with the cell's file and line, if it has them.
[[noreturn]] void fail_at_cell(const Network& network, int cell, const std::string& cause);

/// Throws InputError unless all numbers and indices are in range.
void validate(const Network& network);

}  // namespace freqpack::fap
