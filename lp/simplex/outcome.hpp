#pragma once

namespace freqpack::lp {

/// How a run of the simplex ended.
enum class Outcome {
  optimal,
  infeasible,
  unbounded,
  cutoff,   ///< The optimum is proven to lie above the cutoff.
  stopped,  ///< By the budget or the pivot limit.
  failed,   ///< Numerical trouble.
};

}  // namespace freqpack::lp
