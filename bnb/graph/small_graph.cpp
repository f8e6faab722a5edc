#include "bnb/graph/small_graph.hpp"

namespace freqpack::bnb {

void SmallGraph::clear() {
  columns_.clear();
  limits_.clear();
}

Word SmallGraph::neighbours_of_column(int column) const {
  const Words row = graph_->neighbours(column);
  Word found = 0;
  for (int k = 0; k < size(); ++k) found |= ((row[columns_[k] >> 6] >> (columns_[k] & 63)) & 1) << k;
  return found;
}

void SmallGraph::add(int column) {
  const int vertex = size();
  adjacent_[vertex] = neighbours_of_column(column);
  for (Word rest = adjacent_[vertex]; rest != 0;) adjacent_[take_lowest(rest)] |= bit(vertex);
  columns_.push_back(column);
  ticks_ += 10 + Ticks{2} * vertex;
}

void SmallGraph::remove_last() {
  columns_.pop_back();
  for (Word rest = adjacent_[size()]; rest != 0;) adjacent_[take_lowest(rest)] &= ~bit(size());
}

void SmallGraph::complement() {
  for (int vertex = 0; vertex < size(); ++vertex)
    adjacent_[vertex] = all() & ~adjacent_[vertex] & ~bit(vertex);
}

SmallGraph::StableSet SmallGraph::heaviest(const Weights& weights, Word candidates, int floor, int enough,
                                           int most_nodes) {
  for (Word rest = candidates; rest != 0;) {
    const int vertex = take_lowest(rest);
    if (weights[vertex] == 0) candidates &= ~bit(vertex);
  }
  weights_ = &weights;
  best_ = {floor, 0, true};
  enough_ = enough;
  nodes_left_ = most_nodes;
  search(candidates, 0, 0);
  return best_;
}

// The bound is a weighted clique cover, in which a vertex may spread its weight over several cliques.
// Vertices that are covered before the bound passes the best weight need no branch of their own.
void SmallGraph::search(Word candidates, Word chosen, int weight) {
  if (weight > best_.weight) {
    best_.weight = weight;
    best_.members = chosen;
  }
  if (candidates == 0 || best_.weight >= enough_) return;
  if (--nodes_left_ < 0) {
    best_.proven = false;
    return;
  }
  Weights uncovered = *weights_;
  std::array<int, capacity> order;  // Both are written before they are read.
  std::array<int, capacity> bound;
  int count = 0;
  int covered = weight;
  for (Word open = candidates; open != 0;) {
    Word clique = 0;
    int share = uncovered[std::countr_zero(open)];
    for (Word fitting = open; fitting != 0;) {
      const int vertex = std::countr_zero(fitting);
      clique |= bit(vertex);
      share = std::min(share, uncovered[vertex]);
      fitting &= adjacent_[vertex];
    }
    covered += share;
    ticks_ += 10 + 5 * std::popcount(clique);
    while (clique != 0) {
      const int vertex = take_lowest(clique);
      const bool done = (uncovered[vertex] -= share) == 0;
      open &= ~(static_cast<Word>(done) << vertex);
      order[count] = vertex;
      bound[count] = covered;
      count += done ? 1 : 0;
    }
  }
  for (int k = count - 1; k >= 0 && bound[k] > best_.weight && best_.weight < enough_ && best_.proven; --k) {
    const int vertex = order[k];
    candidates &= ~bit(vertex);
    Word compatible = candidates & ~adjacent_[vertex];
    for (const auto& [members, most] : limits_) {
      if (std::popcount((chosen | bit(vertex)) & members) >= most) compatible &= ~members;
    }
    search(compatible, chosen | bit(vertex), weight + (*weights_)[vertex]);
  }
}

}  // namespace freqpack::bnb
