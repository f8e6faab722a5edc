// The program as the simplex sees it: minimise cost * x subject to A x + s = 0 and bounds on x and s.
// Variable j < columns() is structural; variable columns() + i is the logical s_i, minus the activity of row
// i. Scale factors are powers of two, so scaling rounds nothing.
#pragma once

#include <span>
#include <vector>

#include "freqpack/lp/model.hpp"
#include "lp/factor/sparse_vector.hpp"
#include "lp/sparse_matrix.hpp"

namespace freqpack::lp {

struct Program {
  explicit Program(const Model& model);

  int columns() const { return by_column.size(); }
  int rows() const { return by_row.size(); }
  int variables() const { return columns() + rows(); }

  void add_rows(std::span<const Row> added);
  void remove_rows(const std::vector<char>& removed);

  /// target += multiple * the variable's column.
  void add_column(int variable, double multiple, SparseVector& target) const {
    if (variable >= columns()) return target.add(variable - columns(), multiple);
    for (const auto& [row, value] : by_column[variable]) target.add(row, multiple * value);
  }

  SparseMatrix by_row;
  SparseMatrix by_column;
  std::vector<double> cost;  ///< By variable, as are the bounds.
  std::vector<double> lower;
  std::vector<double> upper;
  std::vector<double> column_scale;  ///< The model's value is the scaled one times this.
  std::vector<double> row_scale;     ///< The scaled row is the model's times this.
  double cost_scale = 1;             ///< The scaled objective is the minimised one times this.
};

/// Keeps the items, from `first` on, whose row is not removed.
template <class T>
void keep_rows(std::vector<T>& items, int first, const std::vector<char>& removed) {
  int kept = first;
  for (int row = 0; row < size_of(removed); ++row) {
    if (removed[row] == 0) items[kept++] = items[first + row];
  }
  items.resize(kept);
}

}  // namespace freqpack::lp
