#include "lp/simplex/program.hpp"

#include <cmath>

#include "lp/simplex/scaling.hpp"

namespace freqpack::lp {

Program::Program(const Model& model) : column_scale(scale_columns(rows_of(model), size_of(model.columns))) {
  for (int j = 0; j < size_of(model.columns); ++j) {
    const Column& column = model.columns[j];
    cost.push_back((model.maximise ? -column.cost : column.cost) * column_scale[j]);
    lower.push_back(column.lower / column_scale[j]);
    upper.push_back(column.upper / column_scale[j]);
  }
  cost_scale = scale_costs(cost);
  for (double& value : cost) value *= cost_scale;
  add_rows(model.rows);
}

void Program::add_rows(std::span<const Row> added) {
  for (const Row& row : added) {
    double largest = 0;
    for (const auto& [j, value] : row.terms) largest = std::max(largest, std::abs(value) * column_scale[j]);
    const double scale = largest > 0 ? nearest_power_of_two(1 / largest) : 1;
    for (const auto& [j, value] : row.terms) {
      if (value != 0) by_row.push({j, value * column_scale[j] * scale});
    }
    by_row.close();
    row_scale.push_back(scale);
    cost.push_back(0);
    lower.push_back(-row.upper * scale);
    upper.push_back(-row.lower * scale);
  }
  by_column = transpose(by_row, size_of(column_scale));
}

void Program::remove_rows(const std::vector<char>& removed) {
  SparseMatrix kept;
  for (int row = 0; row < rows(); ++row) {
    if (removed[row] == 0) kept.add(by_row[row]);
  }
  by_row = std::move(kept);
  by_column = transpose(by_row, columns());
  for (std::vector<double>* by_variable : {&cost, &lower, &upper})
    keep_rows(*by_variable, columns(), removed);
  keep_rows(row_scale, 0, removed);
}

}  // namespace freqpack::lp
