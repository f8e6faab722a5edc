#include "fap/interference/interference.hpp"

#include <tbb/parallel_for.h>

#include "fap/interference/annealer.hpp"
#include "fap/interference/enumeration.hpp"

namespace freqpack::fap {
namespace {

class Population {
 public:
  Population(Run& run, const Ratings& ratings)
      : run_(run),
        ratings_(ratings),
        couplings_(ratings),
        carriers_(std::max(run.instance.demand(), tuning::fewest_carriers)),
        interference_(ratings.total(run.best)),
        start_interference_(interference_) {
    restart_from_best();
    run.budget.spend(Ticks{200} * couplings_.links.total());
  }

  bool is_over() const {
    return interference_ <= ratings_.unavoidable() || run_.budget.exhausted() || run_.budget.interrupted();
  }

  /// A descent shows the scale of the temperatures roughly, and the short cooling after it well enough.
  void calibrate() {
    cool(0, tuning::descent_ticks * carriers_, false);
    cool(tuning::first_heat / 2, tuning::calibration_ticks * carriers_, false);
  }

  void search() {
    for (double length = 10 * tuning::calibration_ticks * carriers_; !is_over(); length *= 10) {
      const double left = run_.ticks_left() / run_.threads;
      if (left == infinity && length > tuning::longest_free_cooling * carriers_) return;
      const bool is_last = left < 12 * length;
      // A start plan that no cooling has come near is worth refining rather than melting.
      const bool refines = run_.options.start && interference_ > 0.98 * start_interference_;
      if (refines) restart_from_best();
      cool(refines ? tuning::refining_heat : tuning::first_heat, is_last ? left : length, is_last);
      if (is_last || length > tuning::longest_useful_cooling * carriers_) return;
    }
  }

 private:
  struct Replica {
    Annealer annealer;
    Budget budget;
    double energy = 0;  ///< A mean over the recent slices.
  };

  void restart_from_best() {
    replicas_.assign(run_.threads, {Annealer(couplings_, run_.best, run_.penalty), Budget()});
    for (Replica& replica : replicas_) replica.annealer.reseed(run_.random.next());
  }

  /// Geometric, with a quench at the end. `heat` is in typical terms, and `length` in ticks of each thread.
  void cool(double heat, double length, bool ends_with_run) {
    const double term = replicas_[0].annealer.typical_term();
    const auto temperature = [&](double progress) {
      const double cooled = std::min(progress / (1 - tuning::quench_share), 1.0);
      const double quenched = std::min((1 - progress) / tuning::quench_share, 1.0);
      return heat == 0 ? 0 : term * heat * std::pow(tuning::last_heat / heat, cooled) * quenched * quenched;
    };
    const double slice = std::clamp<double>(length / 100, std::min(length, 1e5), tuning::slice_ticks);
    for (double progress = 0; progress < 1 && !is_over();) {
      const double left = ends_with_run ? run_.ticks_left() / run_.threads - slice : (1 - progress) * length;
      const double next = left <= slice ? 1 : progress + (1 - progress) * slice / left;
      advance(temperature(progress), temperature(next), static_cast<Ticks>(slice),
              std::min((next - progress) * 3 * tuning::selections, 1.0));
      if (static_cast<int>(next * tuning::selections) > static_cast<int>(progress * tuning::selections))
        select();
      progress = next;
    }
    take_low();
  }

  void advance(double first, double last, Ticks ticks, double weight_in_mean) {
    for (Replica& replica : replicas_) replica.budget = run_.budget.slice(ticks);
    const auto anneal = [&](int k) {
      // On this thread's stack, where they share no cache line.
      Budget budget = replicas_[k].budget;
      Annealer annealer = std::move(replicas_[k].annealer);
      const double energy =
          std::lerp(replicas_[k].energy, annealer.advance(first, last, budget), weight_in_mean);
      replicas_[k] = {std::move(annealer), budget, energy};
    };
    run_.threads == 1 ? anneal(0) : tbb::parallel_for(0, run_.threads, anneal);
    for (Replica& replica : replicas_) {
      run_.budget.spend(replica.budget.spent());
      std::optional<Annealer::Low> low = replica.annealer.take_low();
      if (low && (!low_ || std::pair(low->cost, low->energy) < std::pair(low_->cost, low_->energy)))
        low_ = std::move(low);
    }
    // Taking a plan in exact ratings costs about as much as a few sweeps.
    if (run_.budget.spent() > next_take_) take_low();
    run_.report(interference_, ratings_.unavoidable());
  }

  void select() {
    const auto rank = [](const Replica& r) { return std::pair(r.annealer.cost(), r.energy); };
    const Replica& fittest =
        *std::min_element(replicas_.begin(), replicas_.end(),
                          [&](const Replica& a, const Replica& b) { return rank(a) < rank(b); });
    for (Replica& replica : replicas_) {
      if (&replica != &fittest) replica = fittest;
      replica.annealer.reseed(run_.random.next());
    }
  }

  void take_low() {
    if (!low_) return;
    Assignment plan(run_.instance);
    for (const Placement at : low_->carriers) plan.place(at);
    low_.reset();
    const double interference = ratings_.total(plan);
    const Ticks ticks = plan.take_ticks() + Ticks{10} * couplings_.links.total();
    run_.budget.spend(ticks);
    next_take_ = run_.budget.spent() + 100 * ticks;
    if (std::pair(plan.shortfall().cost(run_.penalty), interference) >= std::pair(run_.cost(), interference_))
      return;
    run_.best = std::move(plan);
    interference_ = interference;
  }

  Run& run_;
  const Ratings& ratings_;
  Couplings couplings_;
  double carriers_;
  std::vector<Replica> replicas_;
  std::optional<Annealer::Low> low_;
  Ticks next_take_ = 0;
  double interference_;  ///< Of the run's plan.
  double start_interference_;
};

}  // namespace

InterferenceBound minimise_interference(Run& run) {
  const Ratings ratings(run.instance);
  const auto bound = [&] {
    return InterferenceBound{ratings.unavoidable(),
                             run.is_optimal() && ratings.total(run.best) <= ratings.unavoidable()};
  };
  const bool searches =
      run.options.method != Method::greedy && run.instance.units() > 0 && run.instance.width() > 0;
  if (!searches || run.budget.exhausted()) return bound();
  Population population(run, ratings);
  population.calibrate();
  if (run.instance.demand() <= tuning::most_enumerated_carriers) {
    const Ticks ticks = run.options.method == Method::exact ? unlimited_ticks : tuning::enumeration_ticks;
    Assignment found = run.best;
    if (run.budget.within(ticks,
                          [&](Budget& part) { return enumerate_plans(ratings, run.penalty, found, part); })) {
      run.best = std::move(found);
      return {ratings.total(run.best), true};
    }
  }
  population.search();
  return bound();
}

}  // namespace freqpack::fap
