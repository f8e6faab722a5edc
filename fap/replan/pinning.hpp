// Locks and fixed flags become prescribed channels, which every method keeps.
#pragma once

#include <vector>

#include "freqpack/fap/network.hpp"

namespace freqpack::fap {

bool has_locks(const Network& network);

/// Leaves each locked cell just its live carriers, and unlocks it. `fixed` may list further channels to keep,
/// by cell; a fixed TCH fixes its BCCH too. Throws InputError if what must be kept breaks a rule.
void pin(Network& network, const Plan& live, const std::vector<std::vector<int>>& fixed = {});

}  // namespace freqpack::fap
