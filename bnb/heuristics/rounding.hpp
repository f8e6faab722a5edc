#pragma once

#include <optional>

#include "bnb/domain.hpp"

namespace freqpack::bnb {

/// Fixes the free columns in order of falling value, with propagation: to one where the point or the profit
/// suggests it. Nothing if that runs into a contradiction. Leaves the domain as it was.
std::optional<Solution> round_point(const Problem& problem, std::span<const double> point, Domain& domain,
                                    Budget& budget);

}  // namespace freqpack::bnb
