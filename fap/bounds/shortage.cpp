#include "fap/bounds/shortage.hpp"

#include <cmath>
#include <stdexcept>
#include <tuple>
#include <utility>

#include "bnb/solve.hpp"
#include "fap/tuning.hpp"
#include "lp/simplex/simplex.hpp"
#include "lp/support/text.hpp"

namespace freqpack::fap {
namespace {

int divide_up(int amount, int size) { return (amount + size - 1) / size; }

int largest_size(const Congestion& congestion) {
  int largest = 1;
  for (const Congestion::Member member : congestion.members) largest = std::max(largest, member.size);
  return largest;
}

int least_missing(const Congestion& congestion) {
  return divide_up(congestion.excess, largest_size(congestion));
}

}  // namespace

Shortage::Shortage(const Instance& instance) : instance_(instance), group_of_(instance.cells(), -1) {
  for (int u = 0; u < instance.units(); ++u) served_.push_back(instance.unit(u).demand);
}

bool Shortage::add(Congestion congestion) {
  const auto [added, is_new] = congestions_.insert(std::move(congestion));
  if (!is_new) return false;
  Group merged{{&*added}};
  for (const Congestion::Member member : added->members) {
    merged.units.push_back(member.unit);
    const auto old = groups_.extract(group_of_[instance_.unit(member.unit).cell]);
    if (old.empty()) continue;
    merged.congestions.insert(merged.congestions.end(), old.mapped().congestions.begin(),
                              old.mapped().congestions.end());
    merged.units.insert(merged.units.end(), old.mapped().units.begin(), old.mapped().units.end());
    merged.bound += old.mapped().bound;
  }
  sort_unique(merged.units);
  for (const int u : merged.units) group_of_[instance_.unit(u).cell] = next_group_;
  bound_ += std::max(least_missing(*added) - merged.bound, 0);
  merged.bound = std::max(merged.bound, least_missing(*added));
  groups_.emplace(next_group_++, std::move(merged));
  return true;
}

// In whole carriers, a unit's shortage is a sum of 0-1 columns worth 1, 2, 4 and so on.
lp::Model Shortage::covering_program(const Group& group, bool whole, std::vector<int>& unit_of_column) const {
  std::map<int, int> useful;
  for (const Congestion* congestion : group.congestions) {
    for (const auto [unit, size] : congestion->members) {
      useful[unit] =
          std::max(useful[unit], std::min(divide_up(congestion->excess, size), instance_.unit(unit).demand));
    }
  }
  lp::Model model;
  for (const auto& [unit, most] : useful) {
    for (int left = most, step = whole ? 1 : most; left > 0; left -= step, step = std::min(2 * step, left)) {
      model.columns.push_back({static_cast<double>(step), 0, 1, true});
      unit_of_column.push_back(unit);
    }
  }
  for (const Congestion* congestion : group.congestions) {
    lp::Row& row = model.rows.emplace_back();
    row.lower = congestion->excess;
    for (const auto [unit, size] : congestion->members) {
      const auto [first, end] = std::equal_range(unit_of_column.begin(), unit_of_column.end(), unit);
      for (auto j = static_cast<int>(first - unit_of_column.begin()); j < end - unit_of_column.begin(); ++j) {
        row.terms.push_back({j, std::min(size, congestion->excess) * model.columns[j].cost});
      }
    }
  }
  return model;
}

void Shortage::solve(Group& group, bool whole, Budget& budget) {
  std::vector<int> unit_of_column;
  const lp::Model model = covering_program(group, whole, unit_of_column);
  std::vector<double> values;
  if (whole) {
    const bnb::Result result =
        budget.within(tuning::covering_ticks, [&](Budget& part) { return bnb::solve(model, {}, part); });
    if (result.status == bnb::Status::infeasible)
      throw std::logic_error("a congestion exceeds its cells' whole demand");
    const int gain = std::max(static_cast<int>(std::lround(result.bound)) - group.bound, 0);
    group.bound += gain;
    bound_ += gain;
    values.assign(result.solution.begin(), result.solution.end());
  } else if (lp::Simplex simplex(model); simplex.solve(budget) == lp::Outcome::optimal) {
    values = simplex.values();
  }
  for (const int u : group.units) served_[u] = values.empty() ? served_[u] : instance_.unit(u).demand;
  for (int j = 0; j < size_of(values); ++j) served_[unit_of_column[j]] -= values[j] * model.columns[j].cost;
  budget.spend(Ticks{2000} * size_of(model.rows));
}

void Shortage::relieve(bool whole, Budget& budget) {
  for (auto& [number, group] : groups_) {
    if (budget.exhausted()) return;
    if (!std::exchange(whole ? group.whole_is_current : group.relaxed_is_current, true))
      solve(group, whole, budget);
  }
}

Bottleneck Shortage::explain(const Group& group) const {
  const auto rank = [](const Congestion* c) {
    return std::tuple(least_missing(*c), c->room >= 0, -largest_size(*c), -size_of(c->members));
  };
  const Congestion& worst =
      **std::max_element(group.congestions.begin(), group.congestions.end(),
                         [&](const Congestion* a, const Congestion* b) { return rank(a) < rank(b); });
  const auto cells_of = [&](std::vector<int> cells) {
    for (int& unit_then_cell : cells) unit_then_cell = instance_.unit(unit_then_cell).cell;
    sort_unique(cells);
    return cells;
  };
  std::vector<int> units;
  int demand = 0;
  for (const Congestion::Member member : worst.members) {
    units.push_back(member.unit);
    demand += instance_.unit(member.unit).demand;
  }
  Bottleneck bottleneck{cells_of(units), group.bound};
  const std::string subject = counted(size_of(bottleneck.cells), "cell");
  const bool one = bottleneck.cells.size() == 1;
  std::string need = one ? " needs " : " need ";
  if (worst.room < 0 || worst.members.size() == 1) {
    need += counted(demand, "carrier") + ", and at most " + std::to_string(demand - least_missing(worst)) +
            " can be placed even with no other cell in the way";
  } else {
    need += counted(worst.excess + worst.room, "channel") +
            (largest_size(worst) > 1 ? ", guard channels included," : "") +
            (one ? " and has " : " and share ") + std::to_string(worst.room);
  }
  bottleneck.reason = (one ? "this cell" : "these " + subject) + need;
  if (least_missing(worst) < group.bound) {
    bottleneck.cells = cells_of(group.units);
    bottleneck.reason = "these " + counted(size_of(bottleneck.cells), "cell") + " form " +
                        std::to_string(group.congestions.size()) +
                        " overlapping congested sets; in the worst, " + subject + need;
  }
  return bottleneck;
}

std::vector<Bottleneck> Shortage::bottlenecks() const {
  std::vector<Bottleneck> all;
  for (const auto& [number, group] : groups_) all.push_back(explain(group));
  std::stable_sort(all.begin(), all.end(),
                   [](const Bottleneck& a, const Bottleneck& b) { return a.unsatisfied > b.unsatisfied; });
  return all;
}

}  // namespace freqpack::fap
