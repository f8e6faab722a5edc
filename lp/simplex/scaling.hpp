// Absolute tolerances only make sense for entries near one. All factors are powers of two.
#pragma once

#include <vector>

#include "lp/sparse_matrix.hpp"

namespace freqpack::lp {

double nearest_power_of_two(double value);

/// Column factors from alternating geometric-mean scaling; ones if the matrix is well scaled as it is.
std::vector<double> scale_columns(const SparseMatrix& by_row, int columns);

/// A factor for the objective: one, unless its typical cost is very large or very small.
double scale_costs(const std::vector<double>& costs);

}  // namespace freqpack::lp
