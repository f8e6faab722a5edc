// The 0-1 program in the form that the search uses: maximise, with upper bounds and equations only.
#pragma once

#include <span>
#include <vector>

#include "freqpack/bnb/separator.hpp"
#include "freqpack/lp/model.hpp"
#include "lp/support/budget.hpp"
#include "lp/support/containers.hpp"

namespace freqpack::bnb {

/// One 0 or 1 a column.
using Solution = std::vector<char>;

struct Row : Inequality {
  Row() = default;
  /// Integer rows are divided by their common factor and have their bound rounded down.
  explicit Row(Inequality inequality, bool is_equation = false);

  int size() const { return size_of(columns); }
  /// At most one of its columns: the conflict graph says all that it says.
  bool is_clique() const { return unit && upper == 1 && !equation; }

  template <class Values>
  double activity(const Values& values) const {
    double sum = 0;
    if (unit) {
      for (const int j : columns) sum += values[j];
    } else {
      for (int k = 0; k < size(); ++k) sum += coefficients[k] * values[columns[k]];
    }
    return sum;
  }
  template <class Values>
  double violation(const Values& values) const {
    const double excess = activity(values) - upper;
    return equation && excess < 0 ? -excess : excess;
  }

  bool equation = false;
  bool unit = true;      ///< All coefficients are 1.
  double tolerance = 0;  ///< By which a solution may break it. Zero for integer rows.
  double norm = 0;
  int id = -1;      ///< Unique among the rows and cuts of a search.
  int source = -1;  ///< The separator that found it.
};

/// At most `most` of the columns.
Inequality at_most(int most, std::vector<int> columns);

struct Problem {
  int columns() const { return size_of(profit); }
  bool has_graph() const { return graph.size() == columns(); }
  double value(const Solution& solution) const;
  bool is_feasible(const Solution& solution) const;
  /// Choosing nothing is feasible, and no row is an equation.
  bool is_packing() const;

  /// The least value that counts as better than `reached`.
  double next_value(double reached) const;
  /// The best value that a solution within `bound` can have.
  double attainable(double bound) const;

  /// Derives the conflicts from the rows, unless there are too many columns or the budget is interrupted.
  void build_graph(Budget& budget);

  std::vector<double> profit;
  bool integral = false;  ///< All profits are integers.
  std::vector<Row> rows;
  std::vector<Label> labels;
  ConflictGraph graph;
};

}  // namespace freqpack::bnb
