#include "freqpack/fap/solve.hpp"

#include <stdexcept>

#include "bnb/cuts/registry.hpp"
#include "bnb/threads.hpp"
#include "fap/blp/exact.hpp"
#include "fap/cuts/separators.hpp"
#include "fap/greedy.hpp"
#include "fap/search/portfolio.hpp"
#include "fap/subnet/improvement_loop.hpp"
#include "fap/tuning.hpp"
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

/// The bound from cliques of cells, for the methods that have no prover running beside them.
void prove_briefly(Run& run) {
  const std::vector<bool> none_set_aside(run.instance.cells(), false);
  const double ticks = std::min<double>(tuning::brief_proof_ticks, run.ticks_left() / (5 * run.threads));
  run.budget.within(static_cast<Ticks>(ticks), [&](Budget& part) {
    while (!run.prover.has_cliques() && !run.is_optimal() && !part.exhausted()) {
      run.prover.show(run.best, none_set_aside, part);
      run.prover.advance(unlimited_ticks, part);
      run.take_proven_bound();
    }
  });
}

/// A network that is no larger than a subnet may well be settled by one solve.
void try_whole_network(Run& run) {
  Ticks columns = 0;
  for (int u = 0; u < run.instance.units(); ++u) columns += run.instance.allowed_slots(u);
  if (columns > run.options.subnet_size) return;
  prove_briefly(run);
  if (run.is_over()) return;
  run.budget.within(tuning::subnet_ticks_per_column * (columns + 100),
                    [&](Budget& part) { solve_whole_network(run, part); });
}

void improve(Run& run) {
  switch (run.options.method) {
    case Method::greedy:
      return prove_briefly(run);
    case Method::subnet:
      prove_briefly(run);
      return improve_by_subnets(run);
    case Method::exact:
      prove_briefly(run);
      if (!run.is_over()) solve_whole_network(run, run.budget);
      return;
    case Method::local:
      return search_and_prove(run, false);
    case Method::automatic:
      try_whole_network(run);
      return search_and_prove(run, true);
  }
}

std::vector<Bottleneck> bottlenecks_of(const Run& run) {
  if (run.least_unsatisfied == run.prover.shortage().bound()) return run.prover.shortage().bottlenecks();
  return {{sequence(run.instance.cells()), run.least_unsatisfied,
           "branch-and-cut on the whole network shows that no more carriers fit"}};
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
  result.bottlenecks = bottlenecks_of(run);
  result.subproblems = run.subproblems;
  result.root_gap = run.root_gap;
  result.separators = std::move(run.separators);
  result.seconds = budget.seconds();
  return result;
}

}  // namespace freqpack::fap
