#include "lp/proximal/proximal.hpp"

#include <cstdint>
#include <type_traits>
#include <utility>

#include "lp/support/simd.hpp"
#include "lp/tolerances.hpp"

namespace freqpack::lp {
namespace {

// This file is compiled for finite numbers, so that these become single instructions.
template <class Vector>
Vector positive_part(Vector value) {
  const Vector zero{};
  return value > zero ? value : zero;
}

template <class Vector>
Vector clamp_to_box(Vector value) {
  const Vector one = Vector{} + 1.0F;
  const Vector positive = positive_part(value);
  return positive < one ? positive : one;
}

/// Steps the row's dual, and returns by how much.
template <class Vector>
Vector step_dual(const BoxProgram::Row& row, Vector activity, Vector& dual) {
  const Vector before = dual;
  dual = positive_part(before + (activity - row.side) * row.step);
  return dual - before;
}

template <int length, class Value>
void pass_unrolled(const BoxProgram::Group& group, Value* z, Value*& dual) {
  using Vector = typename Value::Vector;
  const int* columns = group.columns.data();
  for (const BoxProgram::Row& row : group.rows) {
    Vector even = clamp_to_box(z[columns[0]].lane);
    Vector odd = clamp_to_box(z[columns[1]].lane);
#pragma GCC unroll 16
    for (int k = 2; k < length; ++k) (k % 2 == 0 ? even : odd) += clamp_to_box(z[columns[k]].lane);
    const Vector change = step_dual(row, even + odd, (dual++)->lane);
#pragma GCC unroll 16
    for (int k = 0; k < length; ++k) z[columns[k]].lane -= change;
    columns += length;
  }
}

template <bool weighted, class Value>
void pass_any_length(const BoxProgram::Group& group, Value* z, Value*& dual) {
  using Vector = typename Value::Vector;
  const int* const columns = group.columns.data();
  const auto times_coefficient = [&](Vector value, int k) {
    return weighted ? value * group.coefficients[k] : value;
  };
  int start = 0;
  for (const BoxProgram::Row& row : group.rows) {
    const int end = start + row.length;
    Vector even{};
    Vector odd{};
    int k = start;
    for (; k + 1 < end; k += 2) {
      even += times_coefficient(clamp_to_box(z[columns[k]].lane), k);
      odd += times_coefficient(clamp_to_box(z[columns[k + 1]].lane), k + 1);
    }
    if (k < end) even += times_coefficient(clamp_to_box(z[columns[k]].lane), k);
    const Vector change = step_dual(row, even + odd, (dual++)->lane);
#pragma GCC unroll 2
    for (k = start; k < end; ++k) z[columns[k]].lane -= times_coefficient(change, k);
    start = end;
  }
}

template <class Value, int... offsets>
void pass(const BoxProgram& program, ProximalState<Value>& state,
          std::integer_sequence<int, offsets...> /*all*/) {
  Value* const z = state.z.data();
  Value* dual = state.scaled_dual.data();
  pass_any_length<true>(program.groups[BoxProgram::weighted], z, dual);
  pass_any_length<false>(program.groups[BoxProgram::other_lengths], z, dual);
  (pass_unrolled<offsets + 2>(program.groups[offsets + 2], z, dual), ...);
  Value* const x = state.x.data();
  for (int j = 0, end = program.columns(); j < end; ++j) {
    const auto next = clamp_to_box(z[j].lane);
    z[j].lane += next - x[j].lane;
    x[j].lane = next;
  }
}

template <class Value>
ProximalMeasure<Value> run(const BoxProgram& program, float stride, int passes, ProximalState<Value>& state) {
  using Vector = typename Value::Vector;
  for (int k = 0; k < passes; ++k) {
    pass(program, state, std::make_integer_sequence<int, BoxProgram::longest_unrolled - 1>());
  }
  Vector sides{};
  program.for_each_row(
      [&](int i, const BoxProgram::Row& row) { sides += state.scaled_dual[i].lane * row.side; });
  Vector best{};
  Vector reached{};
  for (int j = 0; j < program.columns(); ++j) {
    const Vector gain = state.z[j].lane - state.x[j].lane;
    best += positive_part(gain);
    reached += gain * state.x[j].lane;
  }
  return {{(sides + best) / stride}, {(sides + reached) / stride}};
}

Ticks ticks_for(const BoxProgram& program, int passes) {
  return Ticks{passes + 1} * (program.entries() + 2 * program.rows() + program.columns() + 50);
}

}  // namespace

void BoxProgram::add_row(std::span<const int> columns, std::span<const float> coefficients, float side,
                         int tag) {
  const int length = size_of(columns);
  float curvature = coefficients.empty() ? static_cast<float>(length) : 0;
  for (const float coefficient : coefficients) curvature += coefficient * coefficient;
  const bool unrolled = length >= 2 && length <= longest_unrolled;
  Group& group = groups[!coefficients.empty() ? weighted : unrolled ? length : other_lengths];
  group.rows.push_back({side, tuning::over_relaxation / curvature, length, tag});
  group.columns.insert(group.columns.end(), columns.begin(), columns.end());
  group.coefficients.insert(group.coefficients.end(), coefficients.begin(), coefficients.end());
  ++rows_;
  entries_ += length;
}

void start_proximal(const BoxProgram& program, float stride, ProximalState<Single>& state) {
  state.z.resize(program.columns());
  for (int j = 0; j < program.columns(); ++j) state.z[j].lane = state.x[j].lane + stride * program.profit[j];
  const Single* dual = state.scaled_dual.data();
  for (const BoxProgram::Group& group : program.groups) {
    int start = 0;
    for (const BoxProgram::Row& row : group.rows) {
      const float multiple = (dual++)->lane;
      for (int k = start; multiple != 0 && k < start + row.length; ++k) {
        state.z[group.columns[k]].lane -=
            group.coefficients.empty() ? multiple : multiple * group.coefficients[k];
      }
      start += row.length;
    }
  }
}

ProximalMeasure<Single> run_proximal(const BoxProgram& program, float stride, int passes,
                                     ProximalState<Single>& state, Budget& budget) {
  budget.spend(ticks_for(program, passes));
  return simd::run([&] { return run(program, stride, passes, state); });
}

ProximalMeasure<Lanes> run_proximal(const BoxProgram& program, float stride, int passes,
                                    ProximalState<Lanes>& state, Budget& budget) {
  budget.spend(ticks_for(program, passes));
  // Vectors must not be returned from one instruction set to another.
  ProximalMeasure<Lanes> measure{};
  simd::run([&] { measure = run(program, stride, passes, state); });
  return measure;
}

}  // namespace freqpack::lp
