// Reductions of rows by the conflict graph. They keep the set of solutions, and do nothing without a graph.
#pragma once

#include "bnb/problem.hpp"

namespace freqpack::bnb {

/// Drops a row "at most k of these" whose columns fall into k cliques of other rows: a demand that the cell
/// could not exceed anyway.
void drop_implied_capacities(Problem& problem, Budget& budget);

/// Makes every clique row maximal and drops those that lie in another. A model of mostly edges first gets the
/// maximum clique substitution.
void merge_cliques(Problem& problem, Budget& budget);

}  // namespace freqpack::bnb
