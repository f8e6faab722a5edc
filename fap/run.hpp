#pragma once

#include "bnb/solve.hpp"
#include "fap/bounds/prover.hpp"
#include "fap/checkpoints.hpp"
#include "fap/model/valuation.hpp"
#include "fap/tuning.hpp"
#include "freqpack/fap/solve.hpp"
#include "lp/support/random.hpp"

namespace freqpack::fap {

/// What the methods of one solve share: the settings, the best plan, and what is proven about it.
struct Run {
  Run(const Instance& compiled, const Options& given, Budget& limits);

  Shortfall shortfall() const {
    return {best.shortfall().unsatisfied - set_aside.unsatisfied,
            best.shortfall().uncovered - set_aside.uncovered};
  }
  /// By the valuation.
  std::int64_t cost() const { return valuation.is_plain() ? shortfall().cost(penalty) : valued_cost; }
  bool is_optimal() const {
    return cost() <= least_cost || (valuation.is_plain() && cost() <= least_unsatisfied);
  }
  bool is_over() const {
    return is_optimal() || (all_or_nothing && least_unsatisfied > 0) || budget.exhausted();
  }

  /// For all threads together. Exact under a work limit, and else a guess from the pace so far.
  double ticks_left() const;
  /// While the prover rests.
  void take_proven_bound();
  /// For the objectives that the valuation measures.
  double least_objective() const;

  /// Gives the units just these carriers, if they all fit and the cost does not rise.
  void try_replace(std::span<const int> units, std::span<const Placement> carriers);
  /// After `best` was changed in any other way, while no cell is set aside.
  void revalue();
  /// With the cells that are set aside.
  Plan whole_plan() const;

  /// For an exact solve on one thread.
  bnb::Options engine_options(std::uint64_t seed) const;
  void record(const bnb::Result& solved);
  /// Of a run that this one started, with its own count of subnets.
  void take_statistics(const Run& inner);
  /// Tells the caller of the progress, and offers `best` as a checkpoint.
  void report();
  void report(std::optional<double> objective, double objective_bound);
  /// Without the checkpoint.
  void tell(std::optional<double> objective, double objective_bound) const;
  /// The reasons for `least_unsatisfied`.
  std::vector<Bottleneck> bottlenecks() const;

  const Instance& instance;
  const Options& options;
  Budget& budget;
  int penalty;
  Valuation valuation;
  int threads;
  Random random;
  bool all_or_nothing = false;                       ///< The run only asks whether all demand can be met.
  double repair_share = tuning::first_repair_share;  ///< Of the local search, where a repair may pay.

  Assignment best;
  std::int64_t valued_cost =
      0;  ///< Of `best` with all cells served that are set aside, unless the valuation is plain.
  std::vector<int> peeled;  ///< The cells that are set aside, as peel() gives them.
  Shortfall set_aside;      ///< What `best` lacks for now in cells that can be served last.
  Prover prover;
  int least_unsatisfied = 0;    ///< Proven for every valid plan.
  std::int64_t least_cost = 0;  ///< Likewise, by the valuation.
  Checkpoints checkpoints;
  std::int64_t subnets_made = 0;
  std::int64_t subproblems = 0;
  double root_gap = 0;
  std::vector<bnb::SeparatorStatistics> separators;
};

}  // namespace freqpack::fap
