#pragma once

#include "lp/simplex/vertex.hpp"

namespace freqpack::lp {

/// One row of the tableau B^-1 [A I], for the nonbasic variables that can move.
class PivotRow {
 public:
  void compute(Vertex& vertex, int row, Budget& budget);

  const SparseVector& inverse_row() const { return inverse_row_; }
  std::span<const Entry> entries() const { return {entries_.data(), entries_.data() + count_}; }

  /// Moves the duals along the row so that reduced costs fall by step * entry.
  void update_reduced_costs(Vertex& vertex, int row, double step) const;

 private:
  SparseVector inverse_row_;
  SparseVector sums_;
  std::vector<Entry> entries_;
  int count_ = 0;
};

}  // namespace freqpack::lp
