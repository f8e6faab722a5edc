#include "fap/demand.hpp"

#include "fap/blp/exact.hpp"
#include "fap/search/portfolio.hpp"
#include "fap/subnet/improvement_loop.hpp"
#include "fap/tuning.hpp"

namespace freqpack::fap {
namespace {

/// The bound from cliques of cells, for the methods that have no prover running beside them.
void prove_briefly(Run& run) {
  const std::vector<bool> none_set_aside(run.instance.cells(), false);
  const double ticks = std::min<double>(tuning::brief_proof_ticks, run.ticks_left() / (5 * run.threads));
  run.budget.within(static_cast<Ticks>(ticks), [&](Budget& part) {
    while (!run.prover.has_cliques() && !run.is_over() && !part.exhausted()) {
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

}  // namespace

void meet_demand(Run& run) {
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
      // The 0-1 programs have no variables for the value of each carrier.
      if (run.valuation.is_graded()) return search_and_prove(run, false);
      try_whole_network(run);
      return search_and_prove(run, true);
  }
}

}  // namespace freqpack::fap
