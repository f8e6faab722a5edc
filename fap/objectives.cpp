#include "fap/objectives.hpp"

#include "fap/demand.hpp"
#include "fap/interference/interference.hpp"
#include "fap/span/span.hpp"
#include "fap/span/windows.hpp"

namespace freqpack::fap {
namespace {

/// Unmet demand stays in the same cells, so nothing is proven about other partial plans.
Plan narrow_partial_plan(Run& run) {
  Options options = run.options;
  options.start = to_plan(run.best);
  options.progress = [&](const Progress& now) { run.tell(now.objective, 0); };
  Network served = run.instance.network();
  for (int c = 0; c < size_of(served.cells); ++c) served.cells[c].demand = size_of((*options.start)[c]);
  const Instance instance(served, run.instance.spectrum());
  Run inner(instance, options, run.budget);
  inner.subnets_made = run.subnets_made;
  Plan plan = narrow(inner).plan;
  run.take_statistics(inner);
  return plan;
}

void minimise_span(Run& run, Result& result) {
  if (run.shortfall().unsatisfied > 0) {
    result.plan = run.budget.exhausted() ? to_plan(run.best) : narrow_partial_plan(run);
    return;
  }
  NarrowPlan narrowed = narrow(run);
  result.plan = std::move(narrowed.plan);
  result.objective_bound = narrowed.least_channels;
  result.optimal = window_of(result.plan).channels == narrowed.least_channels;
  if (narrowed.least_channels > 0) result.bottlenecks = {std::move(narrowed.reason)};
}

/// A search that cannot meet all demand, nor prove that, would leave no time for the objective.
void meet_demand_within_share(Run& run) {
  const double ticks = tuning::demand_share * run.ticks_left();
  if (ticks >= static_cast<double>(unlimited_ticks)) return meet_demand(run);
  Budget whole = std::exchange(run.budget, run.budget.slice(static_cast<Ticks>(ticks)));
  meet_demand(run);
  whole.spend(run.budget.spent());
  run.budget = whole;
}

}  // namespace

void pursue_objective(Run& run, Result& result) {
  const Objective objective = run.options.objective;
  if (!run.is_over()) objective == Objective::interference ? meet_demand_within_share(run) : meet_demand(run);
  result.lower_bound = run.least_unsatisfied;
  result.bottlenecks = run.bottlenecks();
  if (objective == Objective::span) return minimise_span(run, result);
  if (objective == Objective::interference) {
    const InterferenceBound bound = minimise_interference(run);
    result.objective_bound = bound.least;
    result.optimal = bound.optimal;
  } else {
    result.objective_bound = run.least_objective();
    result.optimal = run.is_optimal();
  }
  result.plan = run.whole_plan();
}

}  // namespace freqpack::fap
