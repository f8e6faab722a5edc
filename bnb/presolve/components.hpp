#pragma once

#include "bnb/presolve/presolve.hpp"

namespace freqpack::bnb {

/// Parts that share no row, smallest first: their trees add up instead of multiplying. No row is empty.
std::vector<Part> split_components(Part whole);

}  // namespace freqpack::bnb
