#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace freqpack::bnb {

/// Which pairs of columns cannot both be 1, as a bit matrix.
class ConflictGraph {
 public:
  explicit ConflictGraph(int size = 0)
      : size_(size), words_((static_cast<std::size_t>(size) + 63) / 64), bits_(words_ * size) {}

  int size() const { return size_; }
  bool adjacent(int a, int b) const { return ((neighbours(a)[b / 64] >> (b % 64)) & 1) != 0; }
  /// Bit b % 64 of word b / 64 is set if b is adjacent.
  std::span<const std::uint64_t> neighbours(int vertex) const {
    return {bits_.data() + words_ * vertex, words_};
  }

  /// Makes two different vertices adjacent.
  void connect(int a, int b) {
    bits_[words_ * a + b / 64] |= std::uint64_t{1} << (b % 64);
    bits_[words_ * b + a / 64] |= std::uint64_t{1} << (a % 64);
  }
  /// Makes all the vertices adjacent.
  void connect(std::span<const int> clique);

 private:
  int size_;
  std::size_t words_;
  std::vector<std::uint64_t> bits_;
};

}  // namespace freqpack::bnb
