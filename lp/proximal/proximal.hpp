// A first-order method for boxed programs. Packing programs are so degenerate, and their bases fill in so
// much, that the simplex spends most of its time on the last digits; a bound needs only the first few.
//
// It is the proximal point method, x := argmax profit * x' - |x' - x|^2 / (2 stride) over the feasible set,
// with each subproblem given one over-relaxed pass of dual coordinate steps (Hildreth's row action). The
// state is the dual y and z = x + stride * (profit - A^T y), whose clamp to [0, 1] is the next x.
//
// One pass a subproblem is no guarantee of convergence. But whatever it has reached, y >= 0 gives a valid
// bound. With Value = Lanes it runs eight variants of one program, which differ in their fixed columns, at
// little more than the cost of one.
#pragma once

#include <vector>

#include "lp/proximal/box_program.hpp"
#include "lp/support/budget.hpp"

namespace freqpack::lp {

inline constexpr int lane_count = 8;

struct alignas(32) Lanes {
  using Vector = float __attribute__((vector_size(32)));
  Vector lane;
};

struct Single {
  using Vector = float;
  Vector lane;
};

template <class Value>
struct ProximalState {
  std::vector<Value> x;
  std::vector<Value> z;
  std::vector<Value> scaled_dual;  ///< stride * y, in the order of BoxProgram::for_each_row().
};

template <class Value>
struct ProximalMeasure {
  Value bound;     ///< The dual's objective, in single precision: it steers, and proves nothing.
  Value estimate;  ///< The Lagrangian at (x, y). Its error is of second order, so it is much nearer the
                   ///< optimum.
};

/// Sets z from x and the duals.
void start_proximal(const BoxProgram& program, float stride, ProximalState<Single>& state);

/// Runs `passes` passes and measures the result.
ProximalMeasure<Single> run_proximal(const BoxProgram& program, float stride, int passes,
                                     ProximalState<Single>& state, Budget& budget);
ProximalMeasure<Lanes> run_proximal(const BoxProgram& program, float stride, int passes,
                                    ProximalState<Lanes>& state, Budget& budget);

}  // namespace freqpack::lp
