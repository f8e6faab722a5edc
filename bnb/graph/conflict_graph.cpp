#include "freqpack/bnb/conflict_graph.hpp"

#include "bnb/graph/bitset.hpp"

namespace freqpack::bnb {

void ConflictGraph::connect(std::span<const int> clique) {
  if (2 * clique.size() < words_) {
    for (std::size_t a = 0; a < clique.size(); ++a) {
      for (std::size_t b = 0; b < a; ++b) connect(clique[a], clique[b]);
    }
    return;
  }
  Bitset members(size_);
  for (const int vertex : clique) members.set(vertex);
  const Words mask = members;
  for (const int vertex : clique) {
    Word* const row = bits_.data() + words_ * vertex;
    for (std::size_t k = 0; k < mask.size(); ++k) row[k] |= mask[k];
    row[vertex / 64] &= ~bit(vertex % 64);
  }
}

}  // namespace freqpack::bnb
