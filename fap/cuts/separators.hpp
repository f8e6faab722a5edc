// Separators that use each column's cell and channel. The labels only say where to look: every cut is derived
// from the conflict graph and the rows, so wrong labels cannot make a wrong cut.
#pragma once

#include "freqpack/bnb/separator.hpp"

namespace freqpack::fap {

/// Makes them known to bnb. Later calls do nothing.
void register_network_separators();

std::unique_ptr<bnb::Separator> make_window_cliques();
std::unique_ptr<bnb::Separator> make_window_ranks();
std::unique_ptr<bnb::Separator> make_demand_ranks();

}  // namespace freqpack::fap
