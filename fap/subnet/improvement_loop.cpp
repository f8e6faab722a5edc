#include "fap/subnet/improvement_loop.hpp"

#include "fap/layout/layout.hpp"
#include "fap/ordered_tasks.hpp"
#include "fap/subnet/growth.hpp"
#include "fap/subnet/subnet_choice.hpp"
#include "fap/subnet/subnet_task.hpp"
#include "fap/tuning.hpp"

namespace freqpack::fap {
namespace {

class ImprovementLoop {
 public:
  explicit ImprovementLoop(Run& run)
      : run_(run),
        growth_(run.instance,
                [&run](int /*unit*/, Neighbour neighbour) {
                  return planning_pull(run.instance, neighbour, run.random);
                }),
        cutter_(run.instance) {
    if (!run.options.grow_subnets)
      choice_.emplace(run.instance, layout(run.instance, run.random, run.budget));
  }

  std::optional<SubnetTask> next_task() {
    while (!run_.is_over() && !stalled()) {
      const int centre = run_.random.below(run_.instance.cells());
      Subnet subnet = around(centre, draw_size());
      run_.budget.spend(run_.best.take_ticks() + Ticks{2} * size_of(subnet.units) * run_.instance.width() +
                        20'000);
      if (std::none_of(subnet.units.begin(), subnet.units.end(),
                       [&](int u) { return run_.best.missing(u) > 0; })) {
        count_failure(size_of(subnet.units));
        continue;
      }
      return SubnetTask(run_, std::move(subnet));
    }
    return std::nullopt;
  }

  /// The plan may have changed since the task was made, so its solution is checked again.
  void commit(const SubnetTask& task) {
    const std::int64_t cost_before = run_.cost();
    if (task.better) run_.best.try_replace(task.subnet.units, *task.better, run_.penalty);
    run_.budget.spend(task.budget.spent() + run_.best.take_ticks());
    if (task.solved) run_.record(*task.solved);
    if (task.solved && size_of(task.subnet.units) == run_.instance.units()) take_bound(task);
    if (run_.cost() < cost_before) {
      units_without_gain_ = 0;
    } else {
      count_failure(size_of(task.subnet.units));
    }
    run_.report();
  }

 private:
  Subnet around(int centre, int most_columns) {
    if (choice_) return choice_->around(centre, most_columns, run_.best);
    growth_.start(centre);
    return cutter_.cut([&] { return growth_.next(run_.budget); }, most_columns, run_.best);
  }

  /// Small subnets are quick and large ones find more, so sizes are drawn with a density that gives each
  /// about the same share of the work.
  int draw_size() {
    return static_cast<int>(
        std::ceil(run_.options.subnet_size / run_.random.uniform(1, tuning::subnet_size_range)));
  }

  bool stalled() const { return units_without_gain_ >= tuning::sweeps_to_stall * run_.instance.units(); }
  void count_failure(int units) { units_without_gain_ += std::max(units, 1); }

  /// Only a subnet that is the whole network says something about the network.
  void take_bound(const SubnetTask& task) {
    Assignment before(run_.instance);
    for (const Placement at : task.subnet.current) before.place(at);
    const std::int64_t bound = before.shortfall().cost(task.penalty) - task.most_gain;
    run_.least_cost = std::max(run_.least_cost, bound);
    if (task.penalty == 0) run_.least_unsatisfied = std::max(run_.least_unsatisfied, static_cast<int>(bound));
  }

  Run& run_;
  std::optional<SubnetChoice> choice_;
  Growth growth_;
  SubnetCutter cutter_;
  std::int64_t units_without_gain_ = 0;
};

}  // namespace

void improve_by_subnets(Run& run) {
  if (run.is_over()) return;
  ImprovementLoop loop(run);
  run_ordered_tasks(
      run.threads == 1 ? 1 : run.threads * tuning::subnets_in_flight_per_thread,
      [&] { return loop.next_task(); }, [&](SubnetTask& task) { task.solve(run); },
      [&](const SubnetTask& task) { loop.commit(task); });
}

}  // namespace freqpack::fap
