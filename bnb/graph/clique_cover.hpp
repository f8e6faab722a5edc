// The paper's maximum clique substitution (8): maximal cliques that together hold every edge, so that one row
// a clique can replace one row an edge. It works on adjacency lists, so whole networks fit.
#pragma once

#include "lp/support/budget.hpp"
#include "lp/support/containers.hpp"

namespace freqpack::bnb {

/// `neighbours` is symmetric, and each list is sorted. The cover is incomplete if the budget runs out.
Lists<int> cover_edges_with_cliques(const Lists<int>& neighbours, Budget& budget);

}  // namespace freqpack::bnb
