#pragma once

#include <span>
#include <vector>

#include "bnb/graph/bitset.hpp"
#include "freqpack/bnb/conflict_graph.hpp"

namespace freqpack::bnb {

inline bool is_clique(const ConflictGraph& graph, std::span<const int> vertices) {
  for (std::size_t a = 0; a < vertices.size(); ++a) {
    for (std::size_t b = 0; b < a; ++b) {
      if (!graph.adjacent(vertices[a], vertices[b])) return false;
    }
  }
  return true;
}

/// Grows a clique, which must not be empty, until it is maximal. Lower vertices come first.
inline void extend_clique(const ConflictGraph& graph, std::vector<int>& clique, Bitset& scratch) {
  scratch.assign(graph.neighbours(clique[0]));
  for (std::size_t k = 1; k < clique.size(); ++k) {
    if (!scratch.intersect(graph.neighbours(clique[k]))) return;
  }
  for (int next = scratch.first(); next >= 0; next = scratch.first()) {
    clique.push_back(next);
    scratch.intersect(graph.neighbours(next));
  }
}

}  // namespace freqpack::bnb
