#pragma once

#include <cstdint>

#include "freqpack/fap/network.hpp"

namespace freqpack::fap {

/// A made-up GSM network of three-sector sites in towns and countryside, on channels 1-40. Its density, and
/// so its congestion, does not depend on its size.
Network generate_network(int cells, std::uint64_t seed);

}  // namespace freqpack::fap
