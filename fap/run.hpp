#pragma once

#include "bnb/solve.hpp"
#include "fap/model/assignment.hpp"
#include "freqpack/fap/solve.hpp"
#include "lp/support/random.hpp"

namespace freqpack::fap {

/// What the methods of one solve share: the settings, the best plan, and what is proven about it.
struct Run {
  Run(const Instance& compiled, const Options& given, Budget& limits);

  std::int64_t cost() const { return best.shortfall().cost(penalty); }
  bool is_optimal() const { return cost() <= std::max<std::int64_t>(least_cost, least_unsatisfied); }
  bool is_over() const { return is_optimal() || budget.exhausted(); }

  /// For an exact solve on one thread.
  bnb::Options engine_options(std::uint64_t seed) const;
  void record(const bnb::Result& solved);
  void report() const;

  const Instance& instance;
  const Options& options;
  Budget& budget;
  int penalty;
  int threads;
  Random random;

  Assignment best;
  int least_unsatisfied = 0;    ///< Proven for every valid plan.
  std::int64_t least_cost = 0;  ///< Likewise, with the penalty.
  std::int64_t subproblems = 0;
  double root_gap = 0;
  std::vector<bnb::SeparatorStatistics> separators;
};

}  // namespace freqpack::fap
