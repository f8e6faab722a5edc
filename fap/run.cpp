#include "fap/run.hpp"

#include "bnb/threads.hpp"
#include "fap/replan/changes.hpp"
#include "fap/replan/salvage.hpp"
#include "fap/search/peeling.hpp"

namespace freqpack::fap {
namespace {

Valuation valuation_for(const Instance& instance, const Options& options, int penalty) {
  if (options.objective == Objective::blocking) return Valuation::of_blocking(instance);
  if (options.objective == Objective::changes && options.start)
    return Valuation::of_changes(instance, penalty, *options.start);
  return {instance, penalty};
}

Assignment first_plan(const Instance& instance, const Options& options) {
  if (!options.start) return Assignment(instance);
  if (options.objective != Objective::changes) return from_plan(instance, *options.start);
  return from_plan(instance, salvage(instance.network(), *options.start).plan);
}

}  // namespace

// With the total demand as the penalty, one more covered cell outweighs any loss of carriers.
Run::Run(const Instance& compiled, const Options& given, Budget& limits)
    : instance(compiled),
      options(given),
      budget(limits),
      penalty(given.objective == Objective::blocking ? 0
                                                     : given.coverage_penalty.value_or(compiled.demand())),
      valuation(valuation_for(compiled, given, penalty)),
      threads(bnb::thread_count(given.threads)),
      random(given.seed),
      best(first_plan(compiled, given)),
      prover(compiled, engine_options(given.seed)),
      least_cost(valuation.least_cost({})),
      checkpoints(given) {
  take_proven_bound();
}

void Run::take_proven_bound() {
  if (prover.shortage().bound() <= least_unsatisfied) return;
  least_unsatisfied = prover.shortage().bound();
  if (!valuation.is_plain())
    least_cost = std::max(least_cost, valuation.least_cost(prover.shortage().bottlenecks()));
}

double Run::least_objective() const {
  return options.objective == Objective::demand ? least_unsatisfied : valuation.least_objective(least_cost);
}

void Run::try_replace(std::span<const int> units, std::span<const Placement> carriers) {
  const auto cost_of_units = [&] { return valuation.cost(best, units); };
  valued_cost -= cost_of_units();
  best.try_replace(units, carriers, cost_of_units);
  valued_cost += cost_of_units();
  budget.spend(best.take_ticks());
}

void Run::revalue() { valued_cost = valuation.cost(best, sequence(instance.units())); }

Plan Run::whole_plan() const {
  if (options.objective == Objective::changes && options.start)
    return to_plan_with_live_roles(best, *options.start);
  if (peeled.empty()) return to_plan(best);
  Assignment whole = best;
  serve_peeled(peeled, whole);
  return to_plan(whole);
}

double Run::ticks_left() const {
  if (budget.has_work_limit()) return static_cast<double>(budget.left());
  // The pace starts from a guess, since set-up counts few ticks.
  constexpr double guessed_seconds = 0.2;
  const double pace = (static_cast<double>(budget.spent()) + guessed_seconds * 1e9 * threads) /
                      (budget.seconds() + guessed_seconds);
  return std::max(budget.seconds_left(), 0.0) * pace;
}

bnb::Options Run::engine_options(std::uint64_t seed) const {
  bnb::Options engine;
  engine.seed = seed;
  engine.cuts = options.cuts;
  return engine;
}

void Run::record(const bnb::Result& solved) {
  ++subproblems;
  root_gap += solved.root_gap;
  bnb::add_statistics(separators, solved.separators);
}

void Run::take_statistics(const Run& inner) {
  subnets_made = inner.subnets_made;
  subproblems += inner.subproblems;
  root_gap += inner.root_gap;
  bnb::add_statistics(separators, inner.separators);
}

void Run::report() {
  if (options.objective == Objective::span || options.objective == Objective::interference)
    return report(std::nullopt, 0);
  report(options.objective == Objective::demand ? shortfall().unsatisfied
                                                : valuation.objective(cost(), shortfall()),
         least_objective());
}

void Run::report(std::optional<double> objective, double objective_bound) {
  checkpoints.offer({cost(), objective.value_or(infinity)}, [&] { return whole_plan(); });
  tell(objective, objective_bound);
}

void Run::tell(std::optional<double> objective, double objective_bound) const {
  if (!options.progress) return;
  options.progress({shortfall().unsatisfied, shortfall().uncovered, least_unsatisfied, subproblems,
                    budget.seconds(), objective, objective_bound});
}

std::vector<Bottleneck> Run::bottlenecks() const {
  if (least_unsatisfied == prover.shortage().bound()) return prover.shortage().bottlenecks();
  return {{sequence(instance.cells()), least_unsatisfied,
           "branch-and-cut on the whole network shows that no more carriers fit"}};
}

}  // namespace freqpack::fap
