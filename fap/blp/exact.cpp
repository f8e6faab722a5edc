#include "fap/blp/exact.hpp"

#include <cmath>

#include "fap/blp/blp.hpp"
#include "fap/tuning.hpp"

namespace freqpack::fap {
namespace {

bnb::Result solve_and_take(Run& run, const Subnet& whole, const Blp& blp, bnb::Options engine,
                           Budget& budget) {
  engine.threads = run.threads;
  engine.labels = blp.labels;
  engine.start = blp.current;
  bnb::Result solved = bnb::solve(blp.model, engine, budget);
  run.record(solved);
  if (solved.objective > blp.current_value) run.try_replace(whole.units, blp.chosen(solved.solution));
  return solved;
}

/// Returns a proven bound on the cost with this penalty.
std::int64_t solve_with_penalty(Run& run, int penalty, Budget& budget) {
  Subnet whole = Subnet::whole(run.instance);
  whole.current = run.best.placements();
  const std::int64_t cost_before = run.best.shortfall().cost(penalty);
  std::optional<Blp> blp = build_blp(run.instance, whole, {penalty}, budget);
  if (!blp) return 0;
  bnb::Options engine = run.engine_options(run.random.next());
  const auto to_cost = [&](double value) {
    return std::max<std::int64_t>(cost_before - std::llround(value - blp->current_value), 0);
  };
  engine.progress = [&](const bnb::Progress& progress) {
    if (penalty == 0)
      run.least_unsatisfied = std::max(run.least_unsatisfied, static_cast<int>(to_cost(progress.bound)));
    run.report();
  };
  return to_cost(solve_and_take(run, whole, *blp, std::move(engine), budget).bound);
}

/// The program's objective is a constant minus the cost.
void solve_for_changes(Run& run, Budget& budget) {
  Subnet whole = Subnet::whole(run.instance);
  whole.current = run.best.placements();
  const std::int64_t cost_before = run.cost();
  const BlpSettings settings{
      .penalty = run.penalty, .homes = &run.valuation, .carrier_value = run.valuation.carrier_value()};
  const std::optional<Blp> blp = build_blp(run.instance, whole, settings, budget);
  if (!blp) return;
  const bnb::Result solved = solve_and_take(run, whole, *blp, run.engine_options(run.random.next()), budget);
  run.least_cost =
      std::max<std::int64_t>(run.least_cost, cost_before - std::llround(solved.bound - blp->current_value));
}

}  // namespace

void solve_whole_network(Run& run, Budget& budget) {
  if (run.valuation.has_homes()) return solve_for_changes(run, budget);
  // A moderate penalty keeps the fast bounding, and a larger one can only raise the least cost.
  const int moderate = std::min(run.penalty, tuning::largest_subnet_penalty);
  if (moderate > 0) run.least_cost = std::max(run.least_cost, solve_with_penalty(run, moderate, budget));
  if (run.penalty > moderate && !run.is_optimal() && !budget.exhausted()) {
    run.least_cost = std::max(run.least_cost, solve_with_penalty(run, run.penalty, budget));
  }
  // A bound on f* says nothing about f alone, so the bound on unmet demand takes a solve without the penalty.
  if (run.least_unsatisfied < run.best.shortfall().unsatisfied && !budget.exhausted()) {
    run.least_unsatisfied =
        std::max(run.least_unsatisfied, static_cast<int>(solve_with_penalty(run, 0, budget)));
  }
}

}  // namespace freqpack::fap
