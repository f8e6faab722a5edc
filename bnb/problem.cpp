#include "bnb/problem.hpp"

#include <cmath>
#include <numeric>

#include "bnb/tuning.hpp"

namespace freqpack::bnb {
namespace {

/// Connects the columns that overfill the row in pairs: the heaviest form a clique, and each lighter one
/// conflicts with the first few of those.
void connect_heavy_pairs(const Row& row, ConflictGraph& graph) {
  std::vector<std::pair<double, int>> by_weight;
  double room = row.upper + row.tolerance;
  for (int k = 0; k < row.size(); ++k) {
    room -= std::min(row.coefficients[k], 0.0);
    if (row.coefficients[k] > 0) by_weight.emplace_back(row.coefficients[k], row.columns[k]);
  }
  std::sort(by_weight.rbegin(), by_weight.rend());
  const auto overfill = [&](int a, int b) { return by_weight[a].first + by_weight[b].first > room; };
  std::vector<int> clique;
  for (int a = 0; a < size_of(by_weight); ++a) {
    if (a == 0 || overfill(a, a - 1)) {
      clique.push_back(by_weight[a].second);
    } else {
      for (int b = 0; overfill(a, b); ++b) graph.connect(by_weight[a].second, by_weight[b].second);
    }
  }
  graph.connect(clique);
}

}  // namespace

Row::Row(Inequality inequality, bool is_equation) : Inequality(std::move(inequality)), equation(is_equation) {
  constexpr double largest_exact_sum = 0x1p52;
  double sum = 0;
  double largest = 0;
  bool integer = true;
  for (const double coefficient : coefficients) {
    sum += std::abs(coefficient);
    largest = std::max(largest, std::abs(coefficient));
    integer = integer && sum < largest_exact_sum &&
              coefficient == static_cast<double>(static_cast<std::int64_t>(coefficient));
  }
  if (integer) {
    std::int64_t factor = 0;
    for (int k = 0; k < size() && factor != 1; ++k)
      factor = std::gcd(factor, static_cast<std::int64_t>(coefficients[k]));
    const double whole = std::floor(upper + tolerance::row);
    // An equation with a fractional side keeps it, and so has no solution.
    if (!equation || upper - whole <= tolerance::row) upper = whole;
    if (factor > 1) {
      for (double& coefficient : coefficients) coefficient /= static_cast<double>(factor);
      upper /= static_cast<double>(factor);
      if (!equation) upper = std::floor(upper);
    }
  } else {
    tolerance = std::max(std::min(tolerance::row * largest, tolerance::widest_row), sum * 0x1p-50);
  }
  for (const double coefficient : coefficients) {
    unit = unit && coefficient == 1;
    norm += coefficient * coefficient;
  }
  norm = std::sqrt(norm);
}

Inequality at_most(int most, std::vector<int> columns) {
  std::vector<double> ones(columns.size(), 1);
  return {std::move(columns), std::move(ones), static_cast<double>(most)};
}

double Problem::value(const Solution& solution) const {
  return std::inner_product(profit.begin(), profit.end(), solution.begin(), 0.0);
}

bool Problem::is_feasible(const Solution& solution) const {
  return std::all_of(rows.begin(), rows.end(),
                     [&](const Row& row) { return row.violation(solution) <= row.tolerance; });
}

bool Problem::is_packing() const {
  return std::all_of(rows.begin(), rows.end(),
                     [](const Row& row) { return !row.equation && row.upper >= 0; });
}

double Problem::next_value(double reached) const {
  if (std::isinf(reached)) return reached;
  return reached + (integral ? 1 : tolerance::objective * std::max(1.0, std::abs(reached)));
}

double Problem::attainable(double bound) const { return integral ? std::floor(bound) : bound; }

void Problem::build_graph(Budget& budget) {
  graph = ConflictGraph(columns() <= tuning::largest_graph ? columns() : 0);
  for (int i = 0; i < size_of(rows) && has_graph(); ++i) {
    const Row& row = rows[i];
    if (row.unit && row.upper >= 2) continue;
    row.unit ? graph.connect(row.columns) : connect_heavy_pairs(row, graph);
    budget.spend(20 + Ticks{row.size()} * std::min(2 * row.size(), columns() / 64 + 4));
    if (budget.exhausted() && budget.interrupted()) graph = ConflictGraph();
  }
}

}  // namespace freqpack::bnb
