#include "bnb/presolve/normalise.hpp"

#include <cmath>
#include <numeric>

#include "bnb/tuning.hpp"
#include "freqpack/error.hpp"
#include "lp/validate.hpp"

namespace freqpack::bnb {
namespace {

/// The largest number with at most six decimals of which all costs are multiples, or 0.
double common_unit(const lp::Model& model) {
  constexpr double largest_sum = 1e15;
  for (int scale = 1; scale <= 1'000'000; scale *= 10) {
    std::int64_t factor = 0;
    double sum = 0;
    const bool whole = std::all_of(model.columns.begin(), model.columns.end(), [&](const lp::Column& column) {
      const double scaled = std::abs(column.cost) * scale;
      sum += scaled;
      if (sum > largest_sum || std::round(scaled) / scale != std::abs(column.cost)) return false;
      factor = std::gcd(factor, std::llround(scaled));
      return true;
    });
    if (whole) return static_cast<double>(std::max<std::int64_t>(factor, 1)) / scale;
  }
  return 0;
}

double whole_lower(const lp::Column& column) { return std::ceil(column.lower - tolerance::row); }
double whole_upper(const lp::Column& column) { return std::floor(column.upper + tolerance::row); }

void add_bounds(const lp::Column& column, int j, Problem& problem) {
  if (whole_upper(column) < 1) problem.rows.emplace_back(Inequality{{j}, {1}, whole_upper(column)});
  if (whole_lower(column) > 0) problem.rows.emplace_back(Inequality{{j}, {-1}, -whole_lower(column)});
}

void add_side(const lp::Row& row, double sign, double side, bool equation, Problem& problem) {
  Inequality inequality{.upper = sign * side};
  inequality.columns.reserve(row.terms.size());
  inequality.coefficients.reserve(row.terms.size());
  for (const auto& [column, coefficient] : row.terms) {
    if (coefficient == 0) continue;
    inequality.columns.push_back(column);
    inequality.coefficients.push_back(sign * coefficient);
  }
  problem.rows.emplace_back(std::move(inequality), equation);
}

}  // namespace

void require_zero_one(const lp::Model& model) {
  for (int j = 0; j < size_of(model.columns); ++j) {
    const lp::Column& column = model.columns[j];
    if (column.integer && whole_lower(column) >= 0 && whole_upper(column) <= 1) continue;
    throw InputError("column " + lp::column_label(model, j) + " is " +
                     (column.integer ? "a general integer" : "continuous") +
                     ", but branch-and-cut needs 0-1 columns");
  }
}

Normalised normalise(const lp::Model& model) {
  lp::validate(model);
  require_zero_one(model);
  Normalised result;
  Problem& problem = result.problem;
  result.unit = common_unit(model);
  problem.integral = result.unit > 0;
  if (!problem.integral) {
    for (const lp::Column& column : model.columns) result.unit = std::max(result.unit, std::abs(column.cost));
    result.unit = std::min(result.unit, 1.0);
  }
  if (!model.maximise) result.unit = -result.unit;

  problem.rows.reserve(model.rows.size());
  for (int j = 0; j < size_of(model.columns); ++j) {
    const double profit = model.columns[j].cost / result.unit;
    problem.profit.push_back(problem.integral ? std::round(profit) : profit);
    add_bounds(model.columns[j], j, problem);
  }
  for (const lp::Row& row : model.rows) {
    if (row.lower == row.upper) {
      add_side(row, row.upper < 0 ? -1 : 1, row.upper, true, problem);
      continue;
    }
    if (row.upper < infinity) add_side(row, 1, row.upper, false, problem);
    if (row.lower > -infinity) add_side(row, -1, row.lower, false, problem);
  }
  problem.labels.resize(model.columns.size());
  return result;
}

}  // namespace freqpack::bnb
