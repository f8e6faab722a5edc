#include "fap/subnet/subnet_task.hpp"

#include <cmath>

#include "fap/blp/blp.hpp"
#include "fap/tuning.hpp"
#include "freqpack/lp/mps.hpp"

namespace freqpack::fap {

SubnetTask::SubnetTask(Run& run, Subnet chosen)
    : subnet(std::move(chosen)),
      penalty(std::min(run.penalty, tuning::largest_subnet_penalty)),
      seed(run.random.next()),
      number(++run.subnets_made),
      budget(run.budget.slice(tuning::subnet_ticks_per_column * (subnet.slots.total() + 100))) {}

// With the current carriers as its start, the engine stops as soon as a bound allows no gain.
void SubnetTask::solve(const Run& run) {
  const std::string& folder = run.options.subproblem_folder;
  std::optional<Blp> blp =
      build_blp(run.instance, subnet,
                {.penalty = penalty,
                 .named = !folder.empty(),
                 .homes = &run.valuation,
                 .carrier_value = std::min(run.valuation.carrier_value(), tuning::subnet_carrier_value)},
                budget);
  if (!blp) return;
  if (!folder.empty()) {
    std::string digits = std::to_string(number);
    digits.insert(0, std::max(6 - size_of(digits), 0), '0');
    lp::write_mps(blp->model, folder + "/subnet-" + digits + ".mps");
  }
  bnb::Options engine = run.engine_options(seed);
  engine.labels = std::move(blp->labels);
  engine.start = blp->current;
  solved = bnb::solve(blp->model, engine, budget);
  most_gain = std::llround(solved->bound - blp->current_value);
  if (solved->objective > blp->current_value) better = blp->chosen(solved->solution);
}

}  // namespace freqpack::fap
