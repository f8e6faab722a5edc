#include <climits>

#include "fap/bounds/prover.hpp"
#include "fap/greedy.hpp"
#include "freqpack/fap/io.hpp"
#include "tests/support/files.hpp"
#include "tests/support/networks.hpp"

namespace freqpack::fap {
namespace {

std::vector<Bottleneck> prove(const Network& network) {
  const Instance instance(network, network.spectrum);
  Assignment plan(instance);
  Budget budget;
  extend_greedily(plan, false, budget);
  Prover prover(instance, {});
  for (int subnets = 0; subnets < 2; subnets += prover.has_cliques() ? 1 : 0) {
    prover.show(plan, std::vector<bool>(instance.cells(), false), budget);
    prover.advance(unlimited_ticks, budget);
  }
  return prover.shortage().bottlenecks();
}

TEST(Bounds, EveryPlanLacksWhatEachBottleneckSays) {
  int checked = 0;
  for (int seed = 0; seed < 3000; ++seed) {
    Random random(seed);
    const Network network = test::random_network(random, random.between(1, 5), random.between(1, 6));
    const std::vector<Bottleneck> bottlenecks = prove(network);
    std::vector<int> least(bottlenecks.size(), INT_MAX);
    test::for_each_plan(network, [&](const Plan& plan) {
      for (int k = 0; k < size_of(least); ++k) {
        int missing = 0;
        for (const int c : bottlenecks[k].cells) missing += network.cells[c].demand - size_of(plan[c]);
        least[k] = std::min(least[k], missing);
      }
    });
    std::vector<int> mentions(network.cells.size(), 0);
    for (int k = 0; k < size_of(least); ++k) {
      ASSERT_LE(bottlenecks[k].unsatisfied, least[k]) << seed << ": " << bottlenecks[k].reason;
      for (const int c : bottlenecks[k].cells) ASSERT_EQ(++mentions[c], 1) << seed;
      ++checked;
    }
  }
  EXPECT_GT(checked, 2000);
}

Network cells_in_a_ring(int cells, int demand, int separation, int channels) {
  Network network{.spectrum = sequence(channels), .cells = std::vector<Cell>(cells, {.demand = demand})};
  for (int c = 0; c < cells; ++c) {
    network.relations.push_back({c, (c + 1) % cells, separation});
    network.relations.push_back({c, c, separation});
  }
  return network;
}

TEST(Bounds, GiveTheirReasons) {
  const auto explained = [](const Network& network) {
    const Bottleneck bottleneck = prove(network).at(0);
    return std::to_string(bottleneck.unsatisfied) + ": " + bottleneck.reason;
  };
  EXPECT_EQ(explained(cells_in_a_ring(3, 4, 1, 10)), "2: these 3 cells need 12 channels and share 10");
  EXPECT_EQ(explained(cells_in_a_ring(3, 4, 2, 20)),
            "2: these 3 cells need 24 channels, guard channels included, and share 21");
  EXPECT_EQ(explained(cells_in_a_ring(1, 4, 3, 7)),
            "1: this cell needs 4 carriers, and at most 3 can be placed even with no other cell in the way");
  EXPECT_EQ(
      explained(cells_in_a_ring(5, 2, 1, 4)),
      "2: these 5 cells need 10 carriers, and at most 8 can be placed even with no other cell in the way");
}

using BoundData = test::WithData;

TEST_F(BoundData, NoShortageIsProvenWhereAFullPlanIsKnown) {
  const auto expect_none = [](const std::string& file, int channels, bool unit_demand) {
    std::vector<int> spectrum = sequence(channels + 1);
    spectrum.erase(spectrum.begin());
    const Network network = read_network(data(file), {.channels = spectrum, .unit_demand = unit_demand});
    EXPECT_EQ(solve(network, {.limits = {.work = 300}, .threads = 1}).lower_bound, 0) << file;
  };
  for (auto& row : table("philadelphia/optima.csv"))
    expect_none("philadelphia/" + row["file"], std::stoi(row["channels"]), false);
  for (auto& row : table("geom/optima.csv"))
    expect_none("geom/" + row["file"], std::stoi(row["channels_unit_demand"]), true);
}

}  // namespace
}  // namespace freqpack::fap
