#include "tests/support/cut_check.hpp"

#include <gtest/gtest.h>

#include "bnb/cuts/registry.hpp"
#include "bnb/presolve/normalise.hpp"
#include "freqpack/lp/solve.hpp"
#include "tests/support/programs.hpp"

namespace freqpack::test {
namespace {

struct Recorder final : bnb::SeparationContext {
  std::span<const double> point() const override { return values; }
  const bnb::ConflictGraph& graph() const override { return problem.graph; }
  bnb::Label label(int column) const override { return problem.labels[column]; }
  std::span<const bnb::Inequality* const> rows() const override { return inequalities; }
  bool spend(std::int64_t /*nanoseconds*/) override { return true; }
  bool add_cut(bnb::Inequality cut) override {
    cuts.emplace_back(std::move(cut));
    const bool is_violated = cuts.back().violation(values) > 0.01;
    violated += is_violated ? 1 : 0;
    return is_violated;
  }

  bnb::Problem problem;
  std::vector<const bnb::Inequality*> inequalities;
  std::vector<double> values;
  std::vector<bnb::Row> cuts;
  int violated = 0;
};

}  // namespace

int expect_valid_cuts(const std::string& separator, const lp::Model& model,
                      const std::vector<bnb::Label>& labels, Random& random) {
  Recorder context;
  context.problem = bnb::normalise(model).problem;
  if (!labels.empty()) context.problem.labels = labels;
  Budget budget;
  context.problem.build_graph(budget);
  for (const bnb::Row& row : context.problem.rows) context.inequalities.push_back(&row);
  context.values = lp::solve(model).values;
  if (context.values.empty()) return 0;

  const std::unique_ptr<bnb::Separator> instance = bnb::find_separator(separator)();
  for (int round = 0; round < 3; ++round) {
    instance->separate(context);
    for (double& value : context.values) value = random.chance(0.2) ? 0 : random.uniform(0.1, 0.7);
  }
  int broken = 0;
  if (context.cuts.empty()) return 0;
  for_each_solution(model, [&](const std::vector<bool>& solution) {
    const bnb::Solution values(solution.begin(), solution.end());
    for (const bnb::Row& cut : context.cuts) broken += cut.violation(values) > 1e-9 ? 1 : 0;
  });
  EXPECT_EQ(broken, 0);
  return context.violated;
}

}  // namespace freqpack::test
