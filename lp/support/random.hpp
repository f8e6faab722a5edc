#pragma once

#include <bit>
#include <cmath>
#include <cstdint>
#include <numbers>
#include <vector>

#include "lp/support/containers.hpp"

namespace freqpack {

/// SplitMix64 (Steele, Lea and Flood) with its own distributions: the standard library's differ by vendor.
class Random {
 public:
  explicit Random(std::uint64_t seed = 0) : state_(mix(seed)) {}

  /// A well-spread hash of one number.
  static std::uint64_t mix(std::uint64_t bits) {
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
    return bits ^ (bits >> 31);
  }

  std::uint64_t next() { return mix(state_ += 0x9e3779b97f4a7c15); }
  /// In [0, count).
  int below(int count) {
    return static_cast<int>(((next() >> 32) * static_cast<std::uint64_t>(count)) >> 32);
  }
  /// In [low, high].
  int between(int low, int high) { return low + below(high - low + 1); }
  /// In [0, 1).
  double uniform() { return static_cast<double>(next() >> 11) * 0x1p-53; }
  double uniform(double low, double high) { return low + (high - low) * uniform(); }
  bool chance(double probability) { return uniform() < probability; }
  /// Exponential with mean 1 to within 0.06, and far cheaper than a logarithm: a float's bits are nearly its
  /// binary logarithm.
  float rough_exponential() {
    const auto uniform = static_cast<float>(static_cast<std::int32_t>(next() >> 40) + 1);
    constexpr std::int32_t largest = std::bit_cast<std::int32_t>(0x1p24F);
    return static_cast<float>(largest - std::bit_cast<std::int32_t>(uniform)) *
           (std::numbers::ln2_v<float> * 0x1p-23F);
  }
  double normal() {
    const double radius = std::sqrt(-2 * std::log(1 - uniform()));
    return radius * std::cos(2 * std::numbers::pi * uniform());
  }

  template <class Container>
  auto pick(const Container& items) {
    return items[below(size_of(items))];
  }
  template <class T>
  void shuffle(std::vector<T>& items) {
    for (int i = size_of(items) - 1; i > 0; --i) std::swap(items[i], items[below(i + 1)]);
  }

 private:
  std::uint64_t state_;
};

}  // namespace freqpack
