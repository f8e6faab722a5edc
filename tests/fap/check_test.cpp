#include "freqpack/fap/check.hpp"

#include "fap/model/erlang.hpp"
#include "freqpack/fap/io.hpp"
#include "tests/support/files.hpp"
#include "tests/support/networks.hpp"

namespace freqpack::fap {
namespace {

TEST(Check, AgreesWithADirectReadingOfTheRules) {
  int valid = 0;
  for (int seed = 0; seed < 6000; ++seed) {
    Random random(seed);
    const Network network = test::random_network(random, 3, 8);
    Plan plan(network.cells.size());
    for (int k = random.below(5); k > 0; --k) {
      std::vector<Carrier>& carriers = plan[random.below(3)];
      const bool bcch = network.has_roles && carriers.empty() != random.chance(0.1);
      carriers.push_back(
          {random.pick(network.spectrum) + (random.chance(0.05) ? 1 : 0), bcch ? Role::bcch : Role::tch});
    }
    ASSERT_EQ(check(network, plan).violations == 0, test::is_valid(network, plan)) << seed;
    valid += test::is_valid(network, plan) ? 1 : 0;
  }
  EXPECT_GT(valid, 500);
}

TEST(Check, MeasuresAPlanAndSaysWhatItBreaks) {
  const Network network{
      .cells = {{.name = "a", .demand = 3, .load = 1}, {.name = "b", .load = 1}, {.name = "c", .load = 2}},
      .relations = {{0, 1, 2, 0.5, 0.25}, {1, 0, 0, 0.5, 0.125}}};
  const Measures measures = check(network, {{{4}, {9}}, {{5}}, {}});
  EXPECT_EQ(measures.broken_rules,
            std::vector<std::string>{"cells 'a' and 'b': channels 4 and 5 are 1 apart, but need 2"});
  EXPECT_EQ(std::tuple(measures.demand, measures.unsatisfied, measures.uncovered, measures.channels),
            std::tuple(5, 2, 1, 6));
  EXPECT_EQ(measures.interference, 0.375);
  EXPECT_DOUBLE_EQ(measures.blocking.value(), (0.2 + 0.5 + 2) / 4);
}

TEST(Erlang, MatchesTheClosedForm) {
  EXPECT_DOUBLE_EQ(erlang_b(2, 3), (8.0 / 6) / (1 + 2 + 2 + 8.0 / 6));
  EXPECT_EQ(carriers_for_blocking(2.9, 0.02, 1, 100), 7);
  EXPECT_EQ(carriers_for_blocking(3.0, 0.02, 1, 100), 8);
  EXPECT_EQ(carriers_for_blocking(9.0, 0.02, 8, 100), 2);
  const Network gsm{.cells = {{.demand = 2, .load = 9}}, .traffic_channels = 8};
  EXPECT_EQ(check(gsm, {{{1}}}).blocking, erlang_b(9, 8));
  EXPECT_EQ(carriers_for_blocking(0, 0.02, 1, 100), 0);
  EXPECT_EQ(carriers_for_blocking(1e6, 0.02, 1, 100), std::nullopt);
}

using PublishedPlanData = test::WithData;

TEST_F(PublishedPlanData, CostsAndViolationsAreReproduced) {
  const auto rows = table("cost259/plans/values.csv");
  EXPECT_EQ(rows.size(), 19U);
  for (const auto& row : rows) {
    const std::string& file = row.at("file");
    const Network network = read_network(data("cost259/" + file.substr(0, file.find('-')) + ".scen.gz"));
    const Measures measures = check(network, read_plan(network, data("cost259/plans/" + file)));
    EXPECT_EQ(measures.violations, std::stoi(row.at("violations"))) << file;
    EXPECT_NEAR(measures.interference, std::stod(row.at("interference")), 5.1e-5) << file;
  }
}

}  // namespace
}  // namespace freqpack::fap
