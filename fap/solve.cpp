#include "freqpack/fap/solve.hpp"

#include <stdexcept>

#include "bnb/cuts/registry.hpp"
#include "bnb/threads.hpp"
#include "fap/blp/exact.hpp"
#include "fap/cuts/separators.hpp"
#include "fap/greedy.hpp"
#include "fap/subnet/improvement_loop.hpp"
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

void improve(Run& run) {
  switch (run.options.method) {
    case Method::greedy:
      return;
    case Method::automatic:
    case Method::subnet:
      return improve_by_subnets(run);
    case Method::exact:
      return solve_whole_network(run, run.budget);
  }
}

}  // namespace

Result solve(const Network& network, const Options& options) {
  Budget budget(options.limits);
  register_network_separators();
  validate(network, options);
  const Instance instance(network, stated_spectrum(network));
  Run run(instance, options, budget);
  extend_greedily(run.best, run.penalty > 0, budget);
  Result result;
  const Stopwatch checking;
  result.first_measures = check(network, to_plan(run.best));
  budget.reserve(2 * checking.seconds());
  run.report();
  if (!run.is_over()) bnb::with_threads(run.threads, [&] { improve(run); });

  result.plan = to_plan(run.best);
  result.measures = check(network, result.plan);
  if (result.measures.violations > 0)
    throw std::logic_error("the plan is not valid: " + result.measures.broken_rules[0]);
  result.optimal = run.is_optimal();
  result.lower_bound = run.least_unsatisfied;
  result.subproblems = run.subproblems;
  result.root_gap = run.root_gap;
  result.separators = std::move(run.separators);
  result.seconds = budget.seconds();
  return result;
}

}  // namespace freqpack::fap
