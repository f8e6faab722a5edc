// From a nearly optimal pair of points to a nearly optimal basis (Megiddo; Bixby and Saltzman). The basis is
// guessed from the points. Then each basic variable's leftover reduced cost is pushed to zero, and each
// nonbasic variable onto a bound, with a pivot wherever another variable gets in the way.
#pragma once

#include "lp/simplex/pivot_row.hpp"

namespace freqpack::lp {

/// `values` and `duals` are scaled as the vertex's program is. Only the basis is of use afterwards.
void cross_over(Vertex& vertex, std::span<const double> values, std::span<const double> duals,
                Budget& budget);

}  // namespace freqpack::lp
