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
  Search search{adjacent_, weights, limits_, {floor}, enough, most_nodes};
  search.search(candidates);
  ticks_ += search.ticks;
  return search.best;
}

}  // namespace freqpack::bnb
