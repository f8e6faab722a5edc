// Maximise profit * x subject to A x <= side and 0 <= x <= 1, in single precision, laid out for the proximal
// method: rows of ones carry no coefficients and are grouped by length, so that their loops unroll.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "lp/support/containers.hpp"

namespace freqpack::lp {

class BoxProgram {
 public:
  static constexpr int longest_unrolled = 16;

  struct Row {
    float side = 0;
    float step = 0;  ///< Of the dual, per unit of violation.
    int length = 0;
    int tag = 0;  ///< The caller's name for the row.
  };
  struct Group {
    std::vector<Row> rows;
    std::vector<int> columns;
    std::vector<float> coefficients;  ///< Only in the weighted group.
  };
  /// Groups 2 and up hold the rows of ones of that length.
  static constexpr int weighted = 0;
  static constexpr int other_lengths = 1;

  void clear() {
    profit.clear();
    for (Group& group : groups) {
      group.rows.clear();
      group.columns.clear();
      group.coefficients.clear();
    }
    rows_ = entries_ = 0;
  }

  /// No coefficients means ones. The row must not be empty.
  void add_row(std::span<const int> columns, std::span<const float> coefficients, float side, int tag);

  int columns() const { return size_of(profit); }
  int rows() const { return rows_; }
  int entries() const { return entries_; }

  /// Calls visit(place, row) in the order in which the method stores the duals.
  template <class Visit>
  void for_each_row(const Visit& visit) const {
    int place = 0;
    for (const Group& group : groups) {
      for (const Row& row : group.rows) visit(place++, row);
    }
  }

  std::vector<float> profit;
  std::array<Group, longest_unrolled + 1> groups;

 private:
  int rows_ = 0;
  int entries_ = 0;
};

}  // namespace freqpack::lp
