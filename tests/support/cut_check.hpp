#pragma once

#include <string>

#include "freqpack/bnb/separator.hpp"
#include "freqpack/lp/model.hpp"
#include "lp/support/random.hpp"

namespace freqpack::test {

/// Runs a separator on the LP optimum and on random points, and expects every solution of the model to keep
/// every cut that it offers. Returns how many of those were violated.
int expect_valid_cuts(const std::string& separator, const lp::Model& model,
                      const std::vector<bnb::Label>& labels, Random& random);

}  // namespace freqpack::test
