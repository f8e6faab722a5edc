#pragma once

#include "freqpack/fap/solve.hpp"
#include "lp/support/budget.hpp"

namespace freqpack::fap {

/// Hands better plans to Options::checkpoint: about once a second, or less often if that would take over a
/// twentieth of the time. It spends no ticks, so it changes no result under a work limit.
class Checkpoints {
 public:
  explicit Checkpoints(const Options& options) : save_(options.checkpoint) {}

  /// Lower is better: the cost, and then the objective.
  using Quality = std::pair<std::int64_t, double>;

  void offer(Quality quality, const std::function<Plan()>& make_plan) {
    if (!save_ || (saved_ && quality >= *saved_) || watch_.seconds() < due_) return;
    const Stopwatch saving;
    save_(make_plan());
    saved_ = quality;
    due_ = watch_.seconds() + std::max(1.0, 20 * saving.seconds());
  }

 private:
  const std::function<void(const Plan&)>& save_;
  Stopwatch watch_;
  double due_ = 1;
  std::optional<Quality> saved_;
};

}  // namespace freqpack::fap
