#pragma once

#include "fap/run.hpp"

namespace freqpack::fap {

/// Improves the run's plan and bound by the method in its options, until the run is over or the method
/// stalls.
void meet_demand(Run& run);

}  // namespace freqpack::fap
