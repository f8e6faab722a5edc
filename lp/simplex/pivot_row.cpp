#include "lp/simplex/pivot_row.hpp"

#include <utility>

namespace freqpack::lp {

void PivotRow::compute(Vertex& vertex, int row, Budget& budget) {
  const Program& program = vertex.program;
  const int columns = program.columns();
  if (inverse_row_.size() != program.rows() || sums_.size() != columns) {
    inverse_row_.resize(program.rows());
    sums_.resize(columns);
    entries_.resize(program.variables() + 1);
  }
  Ticks ticks = vertex.factors.solve_leaving_row(row, inverse_row_);

  int count = 0;
  const auto can_move = [&](int j) {
    return static_cast<int>(vertex.freedom[j] != 0) | static_cast<int>(vertex.place[j] == Place::at_zero);
  };
  const auto keep = [&](int j, double value) {
    entries_[count] = {j, value};
    count += can_move(j) & static_cast<int>(std::abs(value) > tolerance::drop);
  };
  int touched = 0;
  for (const int i : inverse_row_.nonzeros()) {
    touched += size_of(program.by_row[i]);
    keep(columns + i, inverse_row_.values[i]);
  }
  if (touched > tuning::row_wise_share * 2 * program.by_row.total()) {
    for (int j = 0; j < columns; ++j) {
      if (can_move(j) != 0) keep(j, dot(program.by_column[j], inverse_row_.values));
    }
    ticks += program.by_row.total() + Ticks{3} * columns;
  } else if (2 * touched > columns) {
    for (const int i : inverse_row_.nonzeros()) {
      const double multiple = inverse_row_.values[i];
      for (const auto& [j, value] : program.by_row[i]) sums_.values[j] += multiple * value;
    }
    for (int j = 0; j < columns; ++j) keep(j, std::exchange(sums_.values[j], 0));
    ticks += touched + Ticks{2} * columns;
  } else {
    for (const int i : inverse_row_.nonzeros()) {
      for (const auto& [j, value] : program.by_row[i]) sums_.add(j, inverse_row_.values[i] * value);
    }
    for (const int j : sums_.nonzeros()) keep(j, sums_.values[j]);
    sums_.clear();
    ticks += Ticks{4} * touched;
  }
  count_ = count;
  budget.spend(ticks + Ticks{5} * inverse_row_.count + Ticks{5} * count);
}

void PivotRow::update_reduced_costs(Vertex& vertex, int row, double step) const {
  if (step != 0) {
    for (const auto& [j, value] : entries()) vertex.reduced_cost[j] -= step * value;
  }
  vertex.reduced_cost[vertex.basic(row)] = -step;
}

}  // namespace freqpack::lp
