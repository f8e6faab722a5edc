// Reductions of columns. Each rests on a way to turn any solution into one that agrees with it and is no
// worse, and does just that to the part's known solutions.
#pragma once

#include "bnb/presolve/presolve.hpp"

namespace freqpack::bnb {

/// Fixes columns in the domain. A folded column is fixed to zero, with its profit moved to its sum.
void apply_column_rules(Part& part, Domain& domain, std::vector<Fold>& folds, Budget& budget);

}  // namespace freqpack::bnb
