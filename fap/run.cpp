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
      best(given.start ? from_plan(compiled, *given.start) : Assignment(compiled)) {}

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

void Run::report() const {
  if (!options.progress) return;
  options.progress({best.shortfall().unsatisfied, best.shortfall().uncovered, least_unsatisfied, subproblems,
                    budget.seconds()});
}

}  // namespace freqpack::fap
