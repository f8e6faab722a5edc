#pragma once

#include "bnb/problem.hpp"

namespace freqpack::bnb {

struct Normalised {
  Problem problem;
  double unit = 1;  ///< The model's objective is its offset + unit * value. Negative for a minimisation.
};

/// Throws InputError that names the first column which is not 0-1.
void require_zero_one(const lp::Model& model);

/// The model as a Problem with the same columns. Bounds become rows; costs that are multiples of one number
/// become integers. Throws InputError.
Normalised normalise(const lp::Model& model);

}  // namespace freqpack::bnb
