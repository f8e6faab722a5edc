// Rows of 16-bit weights by slot, as the local searches keep them for each unit.
#pragma once

#include <algorithm>
#include <cstdint>

namespace freqpack::fap {

using Weight = std::uint16_t;
/// A slot that is held, or not open to the unit, weighs this or more.
inline constexpr int closed_weight = 0x8000;

inline constexpr int weight_lanes = 16;
using WeightVector = Weight __attribute__((vector_size(2 * weight_lanes), aligned(2), may_alias));

/// The least bitwise or of two rows, or `closed_weight`. Both are read up to a multiple of `weight_lanes`.
inline int lightest(const Weight* first, const Weight* second, int width) {
  WeightVector least = WeightVector{} + closed_weight;
  for (int slot = 0; slot < width; slot += weight_lanes) {
    const WeightVector weights = *reinterpret_cast<const WeightVector*>(first + slot) |
                                 *reinterpret_cast<const WeightVector*>(second + slot);
    least = weights < least ? weights : least;
  }
  Weight result = least[0];
#pragma GCC unroll 1
  for (int k = 0; k < weight_lanes; ++k) result = std::min(result, least[k]);
  return result;
}

}  // namespace freqpack::fap
