// Branch-and-bound for the heaviest stable set of a graph whose vertices are the bits of a Set.
//
// The bound is a weighted clique cover, in which a vertex may spread its weight over several cliques.
// Vertices that are covered before the bound passes the best weight need no branch of their own.
#pragma once

#include <array>
#include <span>

#include "bnb/graph/bitset.hpp"
#include "lp/support/budget.hpp"

namespace freqpack::bnb {

/// A fixed number of words that are used like one.
template <int words>
struct WideWord {
  std::array<Word, words> part{};

  bool operator==(const WideWord&) const = default;
  WideWord operator~() const {
    WideWord result;
    for (int k = 0; k < words; ++k) result.part[k] = ~part[k];
    return result;
  }
  WideWord operator&(WideWord other) const {
    for (int k = 0; k < words; ++k) other.part[k] &= part[k];
    return other;
  }
};

inline void set_bit(Word& set, int place) { set |= bit(place); }
inline void clear_bit(Word& set, int place) { set &= ~bit(place); }
inline int lowest_bit(Word set) { return std::countr_zero(set); }
inline int count_bits(Word set) { return std::popcount(set); }

template <int words>
void set_bit(WideWord<words>& set, int place) {
  set_bit(set.part[place >> 6], place & 63);
}
template <int words>
void clear_bit(WideWord<words>& set, int place) {
  clear_bit(set.part[place >> 6], place & 63);
}
template <int words>
int lowest_bit(const WideWord<words>& set) {
  int k = 0;
  while (set.part[k] == 0) ++k;
  return 64 * k + lowest_bit(set.part[k]);
}
template <int words>
int count_bits(const WideWord<words>& set) {
  int count = 0;
  for (const Word word : set.part) count += count_bits(word);
  return count;
}

template <class Set>
struct StableSearch {
  static constexpr int capacity = 8 * sizeof(Set);
  using Weights = std::array<int, capacity>;

  struct Limit {
    Set members{};
    int most = 0;
  };
  struct Found {
    int weight = 0;
    Set members{};
    bool proven = true;  ///< False if the search ran out of nodes, so that a heavier set may exist.
  };

  /// The candidates have positive weights. Only a set that outweighs `best` replaces it.
  void search(Set candidates, const Set& chosen = {}, int weight = 0) {
    if (weight > best.weight) {
      best.weight = weight;
      best.members = chosen;
    }
    if (candidates == Set{} || best.weight >= enough) return;
    if (--nodes_left < 0) {
      best.proven = false;
      return;
    }
    Weights order;  // Both are written before they are read.
    Weights bound;
    for (int k = cover(candidates, order, bound) - 1; k >= 0; --k) {
      if (weight + bound[k] <= best.weight || best.weight >= enough || !best.proven) return;
      const int vertex = order[k];
      clear_bit(candidates, vertex);
      Set larger = chosen;
      set_bit(larger, vertex);
      Set compatible = candidates & ~adjacent[vertex];
      for (const auto& [members, most] : limits) {
        if (count_bits(larger & members) >= most) compatible = compatible & ~members;
      }
      search(compatible, larger, weight + weights[vertex]);
    }
  }

  /// Lists the vertices as they become covered, each with the weight of the cliques so far, and counts them.
  int cover(Set open, Weights& order, Weights& bound) {
    Weights uncovered = weights;
    Weights clique;
    int count = 0;
    for (int covered = 0; open != Set{};) {
      int size = 0;
      int share = uncovered[lowest_bit(open)];
      for (Set fitting = open; fitting != Set{}; fitting = fitting & adjacent[clique[size++]]) {
        clique[size] = lowest_bit(fitting);
        share = std::min(share, uncovered[clique[size]]);
      }
      covered += share;
      ticks += 10 + Ticks{size} * (4 + capacity / 64);
      for (const int vertex : std::span(clique).first(size)) {
        if ((uncovered[vertex] -= share) > 0) continue;
        clear_bit(open, vertex);
        order[count] = vertex;
        bound[count++] = covered;
      }
    }
    return count;
  }

  const std::array<Set, capacity>& adjacent;
  const Weights& weights;
  std::span<const Limit> limits;
  Found best;
  int enough = 0;  ///< A weight at which to stop.
  int nodes_left = 0;
  Ticks ticks = 0;
};

}  // namespace freqpack::bnb
