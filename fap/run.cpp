#include "fap/run.hpp"

#include "bnb/threads.hpp"

namespace freqpack::fap {

// With the total demand as the penalty, one more covered cell outweighs any loss of carriers.
Run::Run(const Instance& compiled, const Options& given, Budget& limits)
    : instance(compiled),
      options(given),
      budget(limits),
      penalty(given.coverage_penalty.value_or(compiled.demand())),
      threads(bnb::thread_count(given.threads)),
      random(given.seed),
      best(given.start ? from_plan(compiled, *given.start) : Assignment(compiled)),
      prover(compiled, engine_options(given.seed)) {
  take_proven_bound();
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

void Run::report() const {
  if (options.objective == Objective::demand) return report(shortfall().unsatisfied, least_unsatisfied);
  report(std::nullopt, 0);
}

void Run::report(std::optional<double> objective, double objective_bound) const {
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
