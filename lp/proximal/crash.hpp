// A start for the simplex on packing programs. From the slack basis it needs many thousands of pivots on
// dense factors; the proximal method comes near the optimum for the price of a few hundred.
#pragma once

#include <optional>

#include "freqpack/lp/model.hpp"
#include "lp/support/budget.hpp"

namespace freqpack::lp {

struct Approximation {
  std::vector<double> values;
  std::vector<double> duals;  ///< Of the minimised objective, so not positive.
  std::int64_t passes = 0;
};

/// Nothing unless the model is a large, well scaled packing program over [0, 1].
std::optional<Approximation> approximate_packing(const Model& model, Budget& budget);

}  // namespace freqpack::lp
