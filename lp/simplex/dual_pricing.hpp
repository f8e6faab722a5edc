// Dual steepest edge (Forrest and Goldfarb): the leaving row has the largest squared infeasibility per
// squared norm of its row of B^-1. The norms are updated at the price of one more solve a pivot.
#pragma once

#include <bit>

#include "lp/simplex/vertex.hpp"

namespace freqpack::lp {

class DualPricing {
 public:
  /// After the values or the basis order changed wholesale.
  void reset(const Vertex& vertex);
  /// After the row's basic value or weight changed.
  void refresh(const Vertex& vertex, int row) {
    const int j = vertex.basic(row);
    const double excess = std::max(vertex.lower[j] - vertex.value[j], vertex.value[j] - vertex.upper[j]);
    score_[row] =
        excess > vertex.feasibility_tolerance ? to_score(excess * excess / vertex.edge_weight[j]) : 0;
  }
  /// Passes the row over until it is refreshed.
  void skip(int row) { score_[row] = 0; }

  /// -1 if no row is infeasible.
  int leaving_row() const;

  /// Before the exchange: `column` is the solved entering column, `inverse_row` the leaving row of B^-1.
  void update_weights(Vertex& vertex, int row, int entering, const SparseVector& column,
                      const SparseVector& inverse_row, Budget& budget);

 private:
  /// The top bits of a positive double order as the doubles do, and an integer maximum vectorises.
  static std::int32_t to_score(double value) {
    return static_cast<std::int32_t>(std::bit_cast<std::int64_t>(value) >> 32);
  }

  std::vector<std::int32_t> score_;
  SparseVector products_;
};

}  // namespace freqpack::lp
