#pragma once

#include "freqpack/fap/check.hpp"

namespace freqpack::fap {

/// Throws InputError, at the cell's line, if the prescribed channels alone break a rule.
void require_consistent_prescriptions(const Network& network);

}  // namespace freqpack::fap
