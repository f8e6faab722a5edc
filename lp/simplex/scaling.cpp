#include "lp/simplex/scaling.hpp"

#include <cmath>

#include "lp/tolerances.hpp"

namespace freqpack::lp {
namespace {

struct Range {
  double least = infinity;
  double most = 0;

  void include(double value) {
    least = std::min(least, std::abs(value));
    most = std::max(most, std::abs(value));
  }
  double centring_factor() const { return most > 0 ? 1 / (std::sqrt(least) * std::sqrt(most)) : 1; }
};

}  // namespace

double nearest_power_of_two(double value) {
  constexpr double largest_exponent = 60;
  return std::exp2(std::clamp(std::round(std::log2(value)), -largest_exponent, largest_exponent));
}

std::vector<double> scale_columns(const SparseMatrix& by_row, int columns) {
  std::vector<double> scale(columns, 1);
  Range whole;
  for (int i = 0; i < by_row.size(); ++i) {
    for (const Entry& entry : by_row[i]) whole.include(entry.value);
  }
  constexpr double harmless = 8;
  if (whole.most <= harmless && whole.least >= 1 / harmless) return scale;

  std::vector<Range> column_ranges;
  for (int pass = 0; pass < tuning::scaling_passes; ++pass) {
    column_ranges.assign(columns, {});
    for (int i = 0; i < by_row.size(); ++i) {
      Range row;
      for (const auto& [j, value] : by_row[i]) row.include(value * scale[j]);
      const double row_scale = row.centring_factor();
      for (const auto& [j, value] : by_row[i]) column_ranges[j].include(value * row_scale);
    }
    for (int j = 0; j < columns; ++j) scale[j] = column_ranges[j].centring_factor();
  }
  for (double& factor : scale) factor = nearest_power_of_two(factor);
  return scale;
}

double scale_costs(const std::vector<double>& costs) {
  double logarithms = 0;
  int count = 0;
  for (const double cost : costs) {
    if (cost == 0) continue;
    logarithms += std::log(std::abs(cost));
    ++count;
  }
  if (count == 0) return 1;
  const double typical = std::exp(logarithms / count);
  constexpr double least_typical = 0.5;
  constexpr double most_typical = 256;
  return nearest_power_of_two(std::clamp(typical, least_typical, most_typical) / typical);
}

}  // namespace freqpack::lp
