// Sequential lifting (Padberg) of an inequality that holds for the stable sets of a small subgraph: a further
// column gets the bound minus the heaviest stable set that avoids its neighbours.
#pragma once

#include "bnb/graph/small_graph.hpp"
#include "freqpack/bnb/separator.hpp"

namespace freqpack::bnb {

/// Lifts sum of weights <= upper over the subgraph's columns: the fractional neighbours first, heaviest
/// first, and the others only if it is violated by then. Offers the result as a cut, and says whether it was
/// taken.
bool lift_and_add(SeparationContext& context, SmallGraph& subgraph, SmallGraph::Weights& weights, int upper);

}  // namespace freqpack::bnb
