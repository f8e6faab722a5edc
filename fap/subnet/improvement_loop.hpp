// The paper's improvement loop: choose a subnet, solve its program, and put the solution into the plan.
#pragma once

#include "fap/run.hpp"

namespace freqpack::fap {

/// Runs until the plan is optimal, the budget is used up, or subnets stop yielding.
void improve_by_subnets(Run& run);

}  // namespace freqpack::fap
