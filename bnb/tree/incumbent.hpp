#pragma once

#include <limits>
#include <optional>

#include "bnb/problem.hpp"

namespace freqpack::bnb {

/// The best solution known. It takes nothing on trust.
class Incumbent {
 public:
  explicit Incumbent(const Problem& problem) : problem_(&problem) {}

  /// Returns whether the solution is feasible and better.
  bool offer(const Solution& solution) {
    const double value = problem_->value(solution);
    if (value <= value_ || !problem_->is_feasible(solution)) return false;
    solution_ = solution;
    value_ = value;
    return true;
  }

  const std::optional<Solution>& solution() const { return solution_; }
  double value() const { return value_; }
  /// What a node must be able to reach to stay open. Finite, so that a bound of -infinity always prunes.
  double target() const {
    return solution_ ? problem_->next_value(value_) : std::numeric_limits<double>::lowest() / 4;
  }

 private:
  const Problem* problem_;
  std::optional<Solution> solution_;
  double value_ = -infinity;
};

}  // namespace freqpack::bnb
