// The objective `interference`. Each thread anneals a copy of the plan, all at one temperature, and at
// intervals the copy with the lowest energy replaces the others. Each cooling is ten times as slow as the
// last, so that there is soon a good plan, and the one before the limit takes all that is left.
#pragma once

#include "fap/run.hpp"

namespace freqpack::fap {

struct InterferenceBound {
  double least = 0;      ///< For every plan with as little shortfall.
  bool optimal = false;  ///< In shortfall, and then in interference.
};

/// Improves the run's plan, whose shortfall does not rise.
InterferenceBound minimise_interference(Run& run);

}  // namespace freqpack::fap
