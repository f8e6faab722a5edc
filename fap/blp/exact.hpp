#pragma once

#include "fap/run.hpp"

namespace freqpack::fap {

/// Solves the program of the whole network, for the plan and for the bounds.
void solve_whole_network(Run& run, Budget& budget);

}  // namespace freqpack::fap
