// The methods `local` and `auto`. Each thread has a walk; the prover, and for `auto` exact solves of subnets,
// get a share of the work that shrinks while they yield nothing. `auto` ends with a polish.
#pragma once

#include "fap/run.hpp"

namespace freqpack::fap {

/// Runs until the plan is optimal, the budget is used up, or long walks stop yielding.
void search_and_prove(Run& run, bool with_exact_solves);

}  // namespace freqpack::fap
