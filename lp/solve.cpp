#include "freqpack/lp/solve.hpp"

#include "lp/certificates.hpp"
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
  result.iterations = simplex.iterations();
  return result;
}

}  // namespace

Result solve(const Model& model, const Limits& limits) {
  Budget budget(limits);
  validate(model);
  if (std::any_of(model.columns.begin(), model.columns.end(), [](const Column& c) { return c.lower > c.upper; })) {
    Result crossed_bounds;
    crossed_bounds.status = Status::infeasible;
    crossed_bounds.ray.resize(model.rows.size());
    return crossed_bounds;
  }
  Simplex simplex(model);
  Outcome outcome = simplex.solve(budget);
  // A program can be infeasible by less than the working tolerance, so an optimum must survive a finer one.
  if (outcome == Outcome::optimal) outcome = simplex.solve(budget, {.tolerance = tolerance::polish});
  return certify(model, simplex, outcome);
}

}  // namespace freqpack::lp
