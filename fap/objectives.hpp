#pragma once

#include "fap/run.hpp"

namespace freqpack::fap {

/// Meets as much demand as it can, and then minimises the objective. Fills in the plan and what is proven.
void pursue_objective(Run& run, Result& result);

}  // namespace freqpack::fap
