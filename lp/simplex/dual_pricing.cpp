#include "lp/simplex/dual_pricing.hpp"

#include "lp/support/simd.hpp"

namespace freqpack::lp {

void DualPricing::reset(const Vertex& vertex) {
  const int rows = vertex.program.rows();
  score_.resize(rows);
  if (products_.size() != rows) products_.resize(rows);
  for (int row = 0; row < rows; ++row) refresh(vertex, row);
}

int DualPricing::leaving_row() const {
  return simd::run([this] {
    constexpr int block = 128;
    std::int32_t best = 0;
    int best_start = 0;
    for (int start = 0; start < size_of(score_); start += block) {
      std::int32_t largest = 0;
      const int end = std::min(start + block, size_of(score_));
      for (int row = start; row < end; ++row) largest = std::max(largest, score_[row]);
      if (largest > best) best_start = start;
      best = std::max(best, largest);
    }
    return best == 0 ? -1
                     : static_cast<int>(std::find(score_.begin() + best_start, score_.end(), best) -
                                        score_.begin());
  });
}

void DualPricing::update_weights(Vertex& vertex, int row, int entering, const SparseVector& column,
                                 const SparseVector& inverse_row, Budget& budget) {
  products_.assign(inverse_row);
  budget.spend(vertex.factors.solve(products_) + Ticks{10} * column.count + size_of(score_) / 8);
  const double inverse_pivot = 1 / column.values[row];
  const double leaving_weight = vertex.edge_weight[vertex.basic(row)];
  for (const int i : column.nonzeros()) {
    const double ratio = column.values[i] * inverse_pivot;
    double& weight = vertex.edge_weight[vertex.basic(i)];
    weight = std::max(weight + ratio * (ratio * leaving_weight - 2 * products_.values[i]),
                      tuning::least_edge_weight);
  }
  vertex.edge_weight[entering] =
      std::max(leaving_weight * inverse_pivot * inverse_pivot, tuning::least_edge_weight);
}

}  // namespace freqpack::lp
