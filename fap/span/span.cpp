#include "fap/span/span.hpp"

#include "fap/demand.hpp"
#include "fap/greedy.hpp"
#include "fap/span/clique_paths.hpp"
#include "fap/span/reuse_pattern.hpp"
#include "fap/span/windows.hpp"
#include "fap/tuning.hpp"
#include "lp/support/text.hpp"

namespace freqpack::fap {
namespace {

/// The carriers that lie in the window after the shift. A cell that loses its BCCH loses all.
Plan crop(Plan plan, int shift, Window window) {
  for (std::vector<Carrier>& carriers : plan) {
    for (Carrier& carrier : carriers) carrier.channel += shift;
    if (!carriers.empty() && carriers[0].role == Role::bcch && !window.holds(carriers[0].channel))
      carriers.clear();
    std::erase_if(carriers, [&](Carrier carrier) { return !window.holds(carrier.channel); });
  }
  return plan;
}

class Narrowing {
 public:
  explicit Narrowing(Run& run)
      : run_(run),
        network_(run.instance.network()),
        windows_(network_),
        paths_(run.instance, run.random.next()),
        plan_(to_plan(run.best)),
        best_(window_of(plan_)),
        first_ticks_(tuning::first_attempt_ticks + tuning::attempt_ticks_per_carrier * run.instance.demand()),
        ticks_(first_ticks_) {}

  // The step grows while attempts succeed. Attempts grow longer while they fail to gain even one channel.
  NarrowPlan search() {
    prove(tuning::first_attempt_ticks + ticks_ / 20);
    int step = std::max((best_.channels - least_channels()) / 4, 1);
    while (least_channels() < best_.channels && !run_.budget.exhausted() && !run_.budget.interrupted()) {
      const int channels = std::max(best_.channels - step, least_channels());
      const Verdict verdict = attempt(choose_window(channels), run_.options.method);
      report();
      if (verdict == Verdict::met) {
        step += step / 2;
        failures_ = 0;
      } else if (step > 1) {
        step /= 2;
      } else if (verdict == Verdict::open && !try_harder()) {
        break;
      }
    }
    return {std::move(plan_), least_channels(), reason()};
  }

 private:
  enum class Verdict { met, impossible, open };

  int least_channels() const {
    return best_.channels == 0 ? 0 : std::max(paths_.longest().channels, windows_.least_channels());
  }
  void report() {
    run_.checkpoints.offer({run_.cost(), best_.channels}, [&] { return plan_; });
    run_.tell(best_.channels, least_channels());
  }

  void prove(Ticks ticks) {
    run_.budget.within(ticks, [&](Budget& part) { paths_.advance(best_.channels, part); });
    report();
  }

  /// The greedy method looks for congested cliques, which see channel lists as paths do not.
  void rule_out_by_cliques() {
    const Ticks end = run_.budget.spent() + tuning::bisection_attempts * ticks_;
    for (int undecided = best_.channels; least_channels() < std::min(undecided, best_.channels);) {
      const int channels = (least_channels() + std::min(undecided, best_.channels) - 1) / 2;
      for (const Window window : windows_.open(channels)) {
        if (run_.budget.spent() > end || run_.budget.exhausted()) return;
        if (attempt(window, Method::greedy) == Verdict::impossible) continue;
        undecided = channels;
        break;
      }
    }
  }

  /// False if the search has stalled.
  bool try_harder() {
    if (run_.options.method == Method::greedy) return false;
    prove(ticks_ / 30);
    if (!std::exchange(bisected_, true)) rule_out_by_cliques();
    if (windows_.are_alike() && least_channels() < best_.channels) {
      const Window window = choose_window(best_.channels - 1);
      run_.budget.within(std::min(ticks_ / 10, tuning::pattern_ticks), [&](Budget& part) {
        if (std::optional<Plan> plan = repeat_a_pattern(network_, window, run_.random, part))
          take(std::move(*plan));
      });
    }
    ticks_ = std::min(ticks_ * 3 / 2, tuning::longest_attempt * first_ticks_);
    const int patience =
        run_.ticks_left() < infinity ? 100 * tuning::failures_to_stall : tuning::failures_to_stall;
    return ++failures_ < patience;
  }

  /// Mostly one that keeps much of the best plan.
  Window choose_window(int channels) {
    std::vector<Window> open = windows_.open(channels);
    run_.random.shuffle(open);
    const auto overlap = [&](Window w) {
      return std::min(w.last(), best_.last()) - std::max(w.first, best_.first);
    };
    if (failures_ % 2 == 1) return open[0];
    return *std::max_element(open.begin(), open.end(),
                             [&](Window a, Window b) { return overlap(a) < overlap(b); });
  }

  Verdict attempt(Window window, Method method) {
    const int shift = windows_.are_alike() ? window.first - best_.first -
                                                 run_.random.between(0, best_.channels - window.channels)
                                           : 0;
    Options options = run_.options;
    options.method = method;
    options.checkpoint = nullptr;
    options.coverage_penalty = 0;
    options.start = crop(plan_, shift, window);
    options.seed = run_.random.next();
    options.progress = [this](const Progress& /*within_window*/) { report(); };
    const Instance instance(network_, windows_.spectrum_of(window));
    run_.budget.spend(20'000 + Ticks{100} * size_of(network_.relations) +
                      5 * static_cast<Ticks>(instance.at(instance.units())));
    return run_.budget.within(method == Method::exact ? unlimited_ticks : ticks_, [&](Budget& part) {
      Run inner(instance, options, part);
      inner.all_or_nothing = true;
      inner.repair_share = run_.repair_share;
      inner.subnets_made = run_.subnets_made;
      extend_greedily(inner.best, false, part);
      if (!inner.is_over()) meet_demand(inner);
      run_.take_statistics(inner);
      if (inner.shortfall().unsatisfied == 0) {
        run_.repair_share = inner.repair_share;
        take(to_plan(inner.best));
        return Verdict::met;
      }
      if (inner.least_unsatisfied == 0) return Verdict::open;
      windows_.rule_out(window);
      last_congestion_ = inner.bottlenecks().front();
      return Verdict::impossible;
    });
  }

  void take(Plan plan) {
    if (windows_.are_alike()) {
      const Window lowest = windows_.open(window_of(plan).channels).front();
      const int shift = lowest.first - window_of(plan).first;
      plan = crop(std::move(plan), shift, lowest);
    }
    plan_ = std::move(plan);
    best_ = window_of(plan_);
  }

  Bottleneck reason() const {
    const CliquePath& path = paths_.longest();
    const std::string fewer = "fewer than " + std::to_string(least_channels()) + " channels";
    if (path.channels < least_channels()) {
      if (!last_congestion_) return {{}, 0, "the prescribed channels do not fit into " + fewer};
      return {last_congestion_->cells, 0,
              "demand goes unmet in any run of " + fewer + "; in the last one tried, " +
                  last_congestion_->reason};
    }
    Bottleneck reason;
    int carriers = 0;
    for (const int u : path.units) {
      reason.cells.push_back(run_.instance.unit(u).cell);
      carriers += run_.instance.unit(u).demand;
    }
    sort_unique(reason.cells);
    reason.reason =
        (reason.cells.size() == 1 ? "this cell has "
                                  : "these " + counted(size_of(reason.cells), "cell") + " have ") +
        counted(carriers, "carrier") + " that must all differ, and in no order do they fit into " + fewer;
    return reason;
  }

  Run& run_;
  const Network& network_;
  Windows windows_;
  CliquePaths paths_;
  Plan plan_;
  Window best_;
  Ticks first_ticks_;
  Ticks ticks_;       ///< Of an attempt.
  int failures_ = 0;  ///< Since the last gain.
  bool bisected_ = false;
  std::optional<Bottleneck> last_congestion_;
};

}  // namespace

// Beyond all listed channels, there is room for more carriers than a cell's neighbours could ever block.
std::vector<int> ample_spectrum(const Network& network, const std::optional<Plan>& start) {
  if (!has_open_spectrum(network)) return stated_spectrum(network);
  const Lists<PairRule> rules = pair_rules(network);
  const int handover =
      *std::max_element(network.handover_separation.begin(), network.handover_separation.end());
  std::int64_t most_blocked = 0;
  for (int c = 0; c < rules.size(); ++c) {
    std::int64_t blocked = 0;
    for (const PairRule& rule : rules[c]) {
      const int separation =
          std::max({rule.separation, rule.hands_over || rule.takes_over ? handover : 0, 1});
      blocked += std::int64_t{network.cells[rule.other].demand} * (2 * separation - 1);
    }
    most_blocked = std::max(most_blocked, blocked);
  }
  const auto top = static_cast<int>(
      std::min<std::int64_t>(highest_listed_channel(network) + most_blocked, limit::channel));
  return sequence(std::max(top, start ? window_of(*start).last() : 0) + 1);
}

NarrowPlan narrow(Run& run) { return Narrowing(run).search(); }

}  // namespace freqpack::fap
