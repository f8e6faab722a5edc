#include "freqpack/fap/solve.hpp"

#include <stdexcept>

#include "bnb/cuts/registry.hpp"
#include "bnb/threads.hpp"
#include "fap/cuts/separators.hpp"
#include "fap/demand.hpp"
#include "fap/greedy.hpp"
#include "fap/span/span.hpp"
#include "fap/span/windows.hpp"
#include "freqpack/error.hpp"
#include "lp/support/output_file.hpp"

namespace freqpack::fap {
namespace {

void validate(const Network& network, const Options& options) {
  validate(network);
  if (options.coverage_penalty.value_or(0) < 0) throw InputError("the coverage penalty must not be negative");
  if (options.subnet_size < 1) throw InputError("the subnet size must be positive");
  for (const std::string& name : options.cuts.value_or(std::vector<std::string>())) bnb::find_separator(name);
  if (options.start) {
    const Measures start = check(network, *options.start);
    if (start.violations > 0) throw InputError("the start plan is not valid: " + start.broken_rules[0]);
  }
  if (!options.subproblem_folder.empty()) {
    make_folder(options.subproblem_folder);
    require_writable(options.subproblem_folder + "/subnet.mps");
  }
}

/// Unmet demand stays in the same cells, so nothing is proven about other partial plans.
Plan narrow_partial_plan(Run& run) {
  Options options = run.options;
  options.start = to_plan(run.best);
  options.progress = [&](const Progress& now) { run.report(now.objective, 0); };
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

/// Demand comes first under every objective.
void pursue_objective(Run& run, Result& result) {
  if (!run.is_over()) meet_demand(run);
  result.lower_bound = run.least_unsatisfied;
  result.bottlenecks = run.bottlenecks();
  switch (run.options.objective) {
    case Objective::demand:
      result.plan = to_plan(run.best);
      result.objective_bound = run.least_unsatisfied;
      result.optimal = run.is_optimal();
      return;
    case Objective::span:
      return minimise_span(run, result);
  }
}

}  // namespace

Result solve(const Network& network, const Options& options) {
  Budget budget(options.limits);
  register_network_separators();
  validate(network, options);
  const Instance instance(network, options.objective == Objective::span
                                       ? ample_spectrum(network, options.start)
                                       : stated_spectrum(network));
  Run run(instance, options, budget);
  extend_greedily(run.best, run.penalty > 0, budget);
  Result result;
  const Stopwatch checking;
  result.first_measures = check(network, to_plan(run.best));
  budget.reserve(2 * checking.seconds());
  run.report();
  bnb::with_threads(run.threads, [&] { pursue_objective(run, result); });

  result.measures = check(network, result.plan);
  if (result.measures.violations > 0)
    throw std::logic_error("the plan is not valid: " + result.measures.broken_rules[0]);
  result.subproblems = run.subproblems;
  result.root_gap = run.root_gap;
  result.separators = std::move(run.separators);
  result.seconds = budget.seconds();
  return result;
}

}  // namespace freqpack::fap
