#include "fap/bounds/prover.hpp"

#include <bit>
#include <cmath>

#include "bnb/solve.hpp"
#include "fap/blp/blp.hpp"
#include "fap/tuning.hpp"

namespace freqpack::fap {

Prover::Prover(const Instance& instance, bnb::Options engine)
    : instance_(instance),
      engine_(std::move(engine)),
      random_(engine_.seed),
      cliques_(instance),
      // A cell belongs to a congestion if those inside could block a large share of its channels.
      growth_(instance,
              [&instance](int u, Neighbour v) {
                const double blocked =
                    instance.unit(u).demand * (2.0 * v.separation - 1) / (instance.allowed_slots(v.unit) + 1);
                return blocked * std::pow(instance.unit(v.unit).demand, 0.3);
              }),
      shortage_(instance) {
  for (int u = 0; u < instance.units(); ++u) {
    if (std::optional<Congestion> lone = lone_congestion(instance, u)) shortage_.add(std::move(*lone));
  }
}

void Prover::show(const Assignment& plan, const std::vector<bool>& set_aside, Budget& budget) {
  plan_.clear();
  for (int u = 0; u < instance_.units(); ++u) {
    plan_.add(plan.slots(u));
    if (plan.missing(u) > 0 && !set_aside[instance_.unit(u).cell]) seeds_.push_back(u);
  }
  random_.shuffle(seeds_);
  // Subnets take long, and the plan improves meanwhile.
  if (phase_ == Phase::subnets) seeds_.resize(std::min(size_of(seeds_), 1 + instance_.units() / 1000));
  budget.spend(Ticks{10} * instance_.units());
}

Ticks Prover::longest_step() const {
  // Most subnets are settled quickly or never, so the limits follow the ruler sequence 1, 2, 1, 4, 1, 2,
  // 1, 8.
  const int doublings = std::min(std::countr_zero(subnets_tried_ + 1), 3);
  return phase_ == Phase::subnets ? tuning::subnet_proof_ticks << doublings : 0;
}

void Prover::advance(Ticks ticks, Budget& budget) {
  const Ticks end = budget.spent() + ticks;
  for (; !seeds_.empty() && budget.spent() < end && !budget.exhausted(); seeds_.pop_back()) {
    if (phase_ == Phase::subnets) {
      bound_subnet(seeds_.back(), budget);
    } else if (std::optional<Congestion> found =
                   cliques_.around(seeds_.back(), shortage_.served(), tuning::clique_nodes, budget)) {
      found_in_round_ = shortage_.add(std::move(*found)) || found_in_round_;
    }
  }
  if (seeds_.empty()) end_round(budget);
}

// Cliques are separated from the covering programs' solutions: fractional ones while that finds any, since
// LPs are cheap, and then whole ones.
void Prover::end_round(Budget& budget) {
  const bool dry = !std::exchange(found_in_round_, false) || ++rounds_in_phase_ > tuning::clique_rounds;
  if (dry && phase_ != Phase::subnets) {
    phase_ = phase_ == Phase::fractional_cliques ? Phase::whole_cliques : Phase::subnets;
    rounds_in_phase_ = 0;
  }
  shortage_.relieve(phase_ != Phase::fractional_cliques, budget);
}

std::vector<int> Prover::grow_subnet(int seed, int most_columns, Budget& budget) {
  std::vector<int> units;
  growth_.start(instance_.unit(seed).cell);
  for (int columns = 0, cell = growth_.next(budget); cell >= 0; cell = growth_.next(budget)) {
    for (const int u : instance_.units_of(cell)) columns += instance_.allowed_slots(u);
    if (columns > most_columns) break;
    units.insert(units.end(), instance_.units_of(cell).begin(), instance_.units_of(cell).end());
  }
  return units;
}

void Prover::bound_subnet(int seed, Budget& budget) {
  const int columns = random_.between(tuning::proof_columns / 3, tuning::proof_columns);
  Subnet subnet = Subnet::alone(instance_, grow_subnet(seed, columns, budget));
  Congestion congestion;
  double relieved = 0;
  for (const int u : subnet.units) {
    congestion.members.push_back({u, 1});
    congestion.excess += instance_.unit(u).demand;
    relieved += instance_.unit(u).demand - shortage_.served()[u];
    for (const int slot : plan_[u]) subnet.current.push_back({u, slot});
  }
  // The plan may show that the subnet lacks no more than the covering programs take from it already.
  if (congestion.excess - size_of(subnet.current) <= relieved) return;
  const Ticks limit = longest_step();
  ++subnets_tried_;
  budget.within(limit, [&](Budget& part) {
    std::optional<Blp> blp = build_blp(instance_, subnet, {}, part);
    if (!blp) return;
    engine_.seed = random_.next();
    engine_.labels = std::move(blp->labels);
    engine_.start = std::move(blp->current);
    const bnb::Result result = bnb::solve(blp->model, engine_, part);
    congestion.excess -= static_cast<int>(std::lround(result.bound));
    if (congestion.excess > 0) shortage_.add(congestion);
  });
}

}  // namespace freqpack::fap
