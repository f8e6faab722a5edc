// The objective `span`. Each attempt is a run for demand in a window that is narrower than the best plan: it
// either meets all demand there, proves that impossible, or runs out of work.
#pragma once

#include "fap/run.hpp"

namespace freqpack::fap {

/// The stated spectrum. Where that is open, so much of it that a cell without a list can always be served.
std::vector<int> ample_spectrum(const Network& network, const std::optional<Plan>& start);

struct NarrowPlan {
  Plan plan;
  int least_channels = 0;  ///< Proven for every plan that meets all demand.
  Bottleneck reason;
};

/// The run's plan must meet all demand. The run gives the settings, and gathers the statistics.
NarrowPlan narrow(Run& run);

}  // namespace freqpack::fap
