// Limits and tuning constants of the fap library.
#pragma once

#include <cstdint>

#include "lp/support/budget.hpp"

namespace freqpack::fap {

namespace limit {
inline constexpr int cells = 2'000'000;
inline constexpr int channel = 1'000'000;  ///< The highest channel number, and the largest separation.
inline constexpr int cell_demand = 10'000;
inline constexpr int total_demand = 100'000'000;
inline constexpr int site_cells = 1000;
inline constexpr std::int64_t cell_channel_pairs = 500'000'000;
inline constexpr std::int64_t conflicts = 200'000'000;  ///< Between the columns of one program, both ways.
}  // namespace limit

namespace tuning {
// Layout
inline constexpr int pivots = 40;
inline constexpr int annealing_sweeps = 40;  ///< Of each phase.

// Subnets
inline constexpr double subnet_size_range = 6;  ///< The largest size over the smallest.
inline constexpr std::int64_t sweeps_to_stall =
    40;  ///< Times the network is covered by subnets without a gain.
inline constexpr Ticks subnet_ticks_per_column = 30'000;
inline constexpr int subnets_in_flight_per_thread = 6;
inline constexpr int largest_subnet_penalty = 8;  ///< Larger ones would only slow the bounding down.
}  // namespace tuning

}  // namespace freqpack::fap
