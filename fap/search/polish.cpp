#include "fap/search/polish.hpp"

#include "fap/ordered_tasks.hpp"
#include "fap/search/walk.hpp"

namespace freqpack::fap {
namespace {

/// Where the exact solve gains nothing, an equally good plan moves the unmet demand elsewhere.
void solve_or_wander(SubnetTask& task, const Run& run) {
  task.solve(run);
  if (task.better) return;
  Walk walk(run.instance, task.subnet, run.valuation, tuning::wandering, task.seed);
  for (int slice = 0; slice < tuning::wandering_slices; ++slice) {
    Budget part = Budget().slice(tuning::wandering_ticks);
    walk.advance(1.0 / tuning::wandering_slices, part);
    task.budget.spend(part.spent());
  }
  task.better = walk.best();
}

}  // namespace

void SubnetSize::adapt(const SubnetTask& task) {
  const bool proved = task.solved && task.solved->status == bnb::Status::optimal;
  columns_ = std::min(std::max(columns_ * (proved ? 1.05 : 0.9), 100.0), most_);
}

void polish(Run& run, std::vector<Subnet> trails, Regions& regions, SubnetSize size, double ticks) {
  const double end = static_cast<double>(run.budget.spent()) + ticks;
  const auto make = [&]() -> std::optional<SubnetTask> {
    if (run.is_over() || run.budget.interrupted() || static_cast<double>(run.budget.spent()) >= end)
      return std::nullopt;
    std::optional<Subnet> subnet =
        trails.empty() ? regions.for_exact_solve(size.columns()) : std::move(trails.back());
    if (!trails.empty()) trails.pop_back();
    if (!subnet) return std::nullopt;
    return SubnetTask(run, std::move(*subnet));
  };
  std::int64_t trails_left = size_of(trails);
  const auto commit = [&](const SubnetTask& task) {
    if (trails_left-- <= 0) size.adapt(task);
    if (task.solved) run.record(*task.solved);
    if (task.better) run.try_replace(task.subnet.units, *task.better);
    run.budget.spend(task.budget.spent() + run.best.take_ticks() + 10'000);
    run.report();
  };
  run_ordered_tasks(
      run.threads == 1 ? 1 : 2 * run.threads, make, [&](SubnetTask& task) { solve_or_wander(task, run); },
      commit);
}

}  // namespace freqpack::fap
