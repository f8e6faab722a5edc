#include "freqpack/lp/solve.hpp"

#include "lp/certificates.hpp"
#include "lp/proximal/crash.hpp"
#include "lp/simplex/simplex.hpp"
#include "lp/validate.hpp"

namespace freqpack::lp {
namespace {

/// The simplex's answer, as far as the model itself confirms it.
Result certify(const Model& model, const Simplex& simplex, Outcome outcome) {
  Result result;
  if (outcome == Outcome::optimal && proves_optimal(model, simplex.values(), simplex.duals())) {
    result.status = Status::optimal;
    result.values = simplex.values();
    result.duals = simplex.duals();
    for (double& dual : result.duals) dual *= model.maximise ? -1 : 1;
    result.objective = objective_of(model, result.values);
  } else if (outcome == Outcome::infeasible && proves_infeasible(model, simplex.infeasibility_ray())) {
    result.status = Status::infeasible;
    result.ray = simplex.infeasibility_ray();
  } else if (outcome == Outcome::unbounded && is_feasible(model, simplex.values()) &&
             is_improving_ray(model, simplex.unbounded_ray())) {
    result.status = Status::unbounded;
  }
  return result;
}

}  // namespace

Result solve(const Model& model, const Limits& limits) {
  Budget budget(limits);
  validate(model);
  if (std::any_of(model.columns.begin(), model.columns.end(),
                  [](const Column& c) { return c.lower > c.upper; })) {
    Result crossed_bounds;
    crossed_bounds.status = Status::infeasible;
    crossed_bounds.ray.resize(model.rows.size());
    return crossed_bounds;
  }
  Simplex simplex(model);
  const std::optional<Approximation> start = approximate_packing(model, budget);
  if (start) simplex.start_near(start->values, start->duals, budget);
  Result result;
  // Going on from an answer that fails its check takes other pivots, and mostly ends at one that passes.
  for (int attempt = 0; attempt < tuning::attempts && result.status == Status::unknown && !budget.exhausted();
       ++attempt) {
    Outcome outcome = simplex.solve(budget);
    // A program can be infeasible by less than the working tolerance, so an optimum must survive a finer one.
    if (outcome == Outcome::optimal || attempt > 0)
      outcome = simplex.solve(budget, {.tolerance = tolerance::polish});
    result = certify(model, simplex, outcome);
  }
  result.iterations = simplex.iterations() + (start ? start->passes : 0);
  return result;
}

}  // namespace freqpack::lp
