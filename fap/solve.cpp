#include "freqpack/fap/solve.hpp"

#include <stdexcept>

#include "bnb/cuts/registry.hpp"
#include "bnb/threads.hpp"
#include "fap/cuts/separators.hpp"
#include "fap/greedy.hpp"
#include "fap/objectives.hpp"
#include "fap/replan/changes.hpp"
#include "fap/replan/pinning.hpp"
#include "fap/span/span.hpp"
#include "freqpack/error.hpp"
#include "lp/support/output_file.hpp"

namespace freqpack::fap {
namespace {

void validate_start(const Network& network, const Options& options) {
  if (options.objective == Objective::changes && !options.start)
    throw InputError("the fewest changes need a start plan to change");
  if (!options.start) return;
  const Measures start = check(network, *options.start);
  if (start.violations > 0 && options.objective != Objective::changes)
    throw InputError("the start plan is not valid: " + start.broken_rules[0]);
}

void validate(const Network& network, const Options& options) {
  validate(network);
  if (options.coverage_penalty.value_or(0) < 0) throw InputError("the coverage penalty must not be negative");
  if (options.subnet_size < 1) throw InputError("the subnet size must be positive");
  if (options.objective == Objective::blocking &&
      (options.method == Method::subnet || options.method == Method::exact))
    throw InputError("the objective blocking takes the method auto, local or greedy");
  if (options.objective == Objective::changes && options.method == Method::subnet)
    throw InputError("the fewest changes take the method auto, local, exact or greedy");
  for (const std::string& name : options.cuts.value_or(std::vector<std::string>())) bnb::find_separator(name);
  validate_start(network, options);
  if (!options.subproblem_folder.empty()) {
    make_folder(options.subproblem_folder);
    require_writable(options.subproblem_folder + "/subnet.mps");
  }
}

double objective_of(const Result& result, const Options& options) {
  switch (options.objective) {
    case Objective::demand:
      return result.measures.unsatisfied;
    case Objective::span:
      return result.measures.channels;
    case Objective::interference:
      return result.measures.interference;
    case Objective::blocking:
      return result.measures.blocking.value_or(0);
    case Objective::changes:
      break;
  }
  const std::vector<Change> changes = changes_between(options.start.value_or(result.plan), result.plan);
  return static_cast<double>(std::count_if(changes.begin(), changes.end(),
                                           [](const Change& change) { return change.gives_up_channel(); }));
}

Result plan_network(const Network& network, const Options& options, Budget& budget) {
  const Instance instance(network, options.objective == Objective::span
                                       ? ample_spectrum(network, options.start)
                                       : stated_spectrum(network));
  Run run(instance, options, budget);
  extend_greedily(run.best, run.penalty > 0 || run.valuation.is_graded(), budget);
  run.revalue();
  Result result;
  const Stopwatch checking;
  result.first_measures = check(network, to_plan(run.best));
  budget.reserve(2 * checking.seconds());
  run.report();
  bnb::with_threads(run.threads, [&] { pursue_objective(run, result); });

  result.measures = check(network, result.plan);
  if (result.measures.violations > 0)
    throw std::logic_error("the plan is not valid: " + result.measures.broken_rules[0]);
  result.objective = objective_of(result, options);
  // A plan that gives up carriers for coverage can be optimal above the bound on unmet demand.
  if (result.optimal && options.objective != Objective::demand) result.objective_bound = result.objective;
  result.subproblems = run.subproblems;
  result.root_gap = run.root_gap;
  result.separators = std::move(run.separators);
  result.seconds = budget.seconds();
  return result;
}

}  // namespace

Result solve(const Network& network, const Options& options) {
  Budget budget(options.limits);
  register_network_separators();
  validate(network, options);
  if (!options.start || !has_locks(network)) return plan_network(network, options, budget);
  Network pinned = network;
  pin(pinned, *options.start);
  return plan_network(pinned, options, budget);
}

}  // namespace freqpack::fap
