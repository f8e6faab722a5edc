// Gaussian elimination of a basis in four stages, each dearer than the last: logical columns, singletons,
// Markowitz pivoting with a threshold (Suhl and Suhl), and dense elimination once the rest has filled in.
#pragma once

#include <span>
#include <vector>

#include "lp/factor/triangular.hpp"
#include "lp/support/count_buckets.hpp"

namespace freqpack::lp {

/// B = LU, where column i of B is the variable that was pivoted in row i.
struct LuFactors {
  Triangular lower;  ///< By column, without its unit diagonal.
  Triangular upper;  ///< By column, without `diagonal`.
  std::vector<double> diagonal;
  std::vector<int> order;     ///< Rows, in the order they were pivoted.
  std::vector<int> variable;  ///< By row.
};

class Elimination {
 public:
  /// Variables below by_column.size() are its columns; the later ones are the rows' unit columns, the
  /// logicals. Any number of candidates will do: dependent ones are left out, and logicals fill the rows that
  /// remain. That also ends an elimination which the budget interrupts.
  void run(const SparseMatrix& by_column, int rows, std::span<const int> candidates, LuFactors& factors,
           Budget& budget);

 private:
  struct Pivot {
    int row = -1;
    int column = -1;
  };

  std::span<const Entry> original(int column) const { return (*matrix_)[structurals_[column]]; }
  bool is_open(int row) const { return factors_->variable[row] < 0; }
  void record(int row, int variable, double pivot);

  void pivot_singletons();
  void pivot_singleton(int row, int column);

  void load_kernel();
  Pivot choose_pivot();
  void eliminate(Pivot pivot);
  void update_column(int column, int pivot_row);
  void record_kernel_pivot(int row, int column, double pivot);
  void discard(int column);
  double largest(int column);

  void finish_dense(Budget& budget);

  const SparseMatrix* matrix_ = nullptr;
  LuFactors* factors_ = nullptr;
  Ticks ticks_ = 0;

  // Columns are numbered by their place in structurals_.
  std::vector<int> structurals_;
  Lists<int> columns_of_row_;
  std::vector<int> row_count_;
  std::vector<int> column_count_;  ///< Entries in open rows; negative once pivoted or discarded.
  std::vector<int> single_rows_;
  std::vector<int> single_columns_;

  std::vector<std::vector<Entry>> active_;    ///< A column's entries in open rows.
  std::vector<std::vector<Entry>> finished_;  ///< Its entries in pivoted rows: its column of U.
  std::vector<std::vector<int>> pattern_;     ///< A row's active columns.
  std::vector<double> largest_;               ///< Of a column's active entries; negative when stale.
  CountBuckets rows_by_count_;
  CountBuckets columns_by_count_;
  std::int64_t active_entries_ = 0;
  std::vector<Entry> multipliers_;
  std::vector<int> multiplier_of_row_;
  std::vector<char> multiplier_used_;
  std::vector<double> dense_;
};

}  // namespace freqpack::lp
