#include <gtest/gtest.h>

#include <climits>

#include "bnb/graph/clique_cover.hpp"
#include "bnb/graph/cliques.hpp"
#include "bnb/graph/small_graph.hpp"
#include "lp/support/random.hpp"

namespace freqpack::bnb {
namespace {

ConflictGraph random_graph(Random& random, int size) {
  ConflictGraph graph(size);
  const double density = random.uniform(0.05, 0.9);
  for (int a = 0; a < size; ++a) {
    for (int b = 0; b < a; ++b) {
      if (random.chance(density)) graph.connect(a, b);
    }
  }
  return graph;
}

TEST(CliqueCover, HoldsExactlyTheEdgesInMaximalCliques) {
  for (int seed = 0; seed < 60; ++seed) {
    Random random(seed);
    const ConflictGraph graph = random_graph(random, random.between(1, 100));
    Lists<int> neighbours;
    for (int v = 0; v < graph.size(); ++v) {
      for_each_bit(graph.neighbours(v), [&](int other) { neighbours.push(other); });
      neighbours.close();
    }
    Budget budget;
    const Lists<int> cliques = cover_edges_with_cliques(neighbours, budget);
    ConflictGraph covered(graph.size());
    Bitset scratch;
    for (int q = 0; q < cliques.size(); ++q) {
      covered.connect(cliques[q]);
      std::vector<int> extended(cliques[q].begin(), cliques[q].end());
      extend_clique(graph, extended, scratch);
      ASSERT_EQ(extended.size(), cliques[q].size()) << seed;
    }
    for (int v = 0; v < graph.size(); ++v) {
      ASSERT_TRUE(
          std::equal(graph.neighbours(v).begin(), graph.neighbours(v).end(), covered.neighbours(v).begin()))
          << seed;
    }
  }
}

TEST(SmallGraph, FindsTheHeaviestStableSetUnderLimits) {
  for (int seed = 0; seed < 300; ++seed) {
    Random random(seed);
    const ConflictGraph graph = random_graph(random, random.between(1, 12));
    SmallGraph small(graph);
    SmallGraph::Weights weights{};
    for (int v = 0; v < graph.size(); ++v) {
      small.add(v);
      weights[v] = random.below(6);
    }
    const Word limited = random.next() & small.all();
    small.limit(limited, 2);
    const auto weight_of = [&](Word set) {
      int weight = std::popcount(set & limited) > 2 ? -1000 : 0;
      for (Word rest = set; rest != 0;) {
        const int v = take_lowest(rest);
        weight += (graph.neighbours(v)[0] & set) != 0 ? -1000 : weights[v];
      }
      return weight;
    };
    int best = 0;
    for (Word set = 0; set <= small.all(); ++set) best = std::max(best, weight_of(set));
    const SmallGraph::StableSet found = small.heaviest(weights, small.all(), 0, INT_MAX, INT_MAX);
    EXPECT_EQ(found.weight, best) << seed;
    EXPECT_EQ(weight_of(found.members), best) << seed;
    const SmallGraph::StableSet hurried = small.heaviest(weights, small.all(), 0, INT_MAX, 2);
    EXPECT_TRUE(!hurried.proven || hurried.weight == best) << seed;
  }
}

}  // namespace
}  // namespace freqpack::bnb
