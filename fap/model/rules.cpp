#include "fap/model/rules.hpp"

#include <cmath>

#include "fap/tuning.hpp"
#include "freqpack/error.hpp"
#include "lp/support/text.hpp"

namespace freqpack::fap {
namespace {

bool is_channel(int number) { return number >= 0 && number <= limit::channel; }
bool are_channels(std::span<const int> numbers) {
  return std::all_of(numbers.begin(), numbers.end(), is_channel);
}
bool is_amount(double value) { return value >= 0 && std::isfinite(value); }

}  // namespace

Lists<PairRule> pair_rules(const Network& network) {
  const int cells = size_of(network.cells);
  Lists<PairRule> given;
  given.gather(cells, [&](const auto& emit) {
    for (int c = 0; c < cells; ++c) emit(c, PairRule{c, 1});
    for (const Relation& relation : network.relations) {
      const bool handover = relation.handover && relation.from != relation.to;
      if (relation.separation == 0 && !handover) continue;
      emit(relation.from, PairRule{relation.to, relation.separation, handover, false});
      emit(relation.to, PairRule{relation.from, relation.separation, false, handover});
    }
  });
  Lists<PairRule> merged;
  for (int c = 0; c < cells; ++c) {
    const std::span<PairRule> rules = given[c];
    std::sort(rules.begin(), rules.end(),
              [](const PairRule& a, const PairRule& b) { return a.other < b.other; });
    for (int k = 0; k < size_of(rules); ++k) {
      if (k + 1 == size_of(rules) || rules[k + 1].other != rules[k].other) {
        merged.push(rules[k]);
        continue;
      }
      PairRule& next = rules[k + 1];
      next.separation = std::max(next.separation, rules[k].separation);
      next.hands_over = next.hands_over || rules[k].hands_over;
      next.takes_over = next.takes_over || rules[k].takes_over;
    }
    merged.close();
  }
  return merged;
}

Plan prescribed_plan(const Network& network) {
  Plan plan(network.cells.size());
  for (int c = 0; c < size_of(plan); ++c) {
    for (const int channel : network.cells[c].prescribed) {
      plan[c].push_back({channel, network.has_roles && plan[c].empty() ? Role::bcch : Role::tch});
    }
  }
  return plan;
}

void fail_at_cell(const Network& network, int cell, const std::string& cause) {
  if (network.file.empty()) throw InputError(cause);
  if (network.cells[cell].line == 0) throw InputError(network.file, cause);
  throw InputError(network.file, network.cells[cell].line, cause);
}

void validate(const Network& network) {
  const std::string channel_range = "from 0 to " + std::to_string(limit::channel);
  const int cells = size_of(network.cells);
  if (!are_channels(network.spectrum)) throw InputError("channels must be " + channel_range);
  if (!are_channels(network.handover_separation)) throw InputError("separations must be " + channel_range);
  if (network.traffic_channels < 1 || network.traffic_channels > limit::traffic_channels)
    throw InputError("a carrier must have from 1 to " + std::to_string(limit::traffic_channels) +
                     " traffic channels");
  int total_demand = 0;
  for (int c = 0; c < cells; ++c) {
    const Cell& cell = network.cells[c];
    const auto fail = [&](const std::string& cause) {
      fail_at_cell(network, c, "cell " + quote(cell.name) + ": " + cause);
    };
    if (cell.demand < 0 || cell.demand > limit::cell_demand)
      fail("demand must be from 0 to " + std::to_string(limit::cell_demand));
    if ((total_demand += cell.demand) > limit::total_demand)
      fail("the total demand passes " + std::to_string(limit::total_demand));
    if (!is_amount(cell.load)) fail("the load must be finite and not negative");
    if (!are_channels(cell.allowed) || !are_channels(cell.forbidden) || !are_channels(cell.prescribed)) {
      fail("channels must be " + channel_range);
    }
  }
  for (const Relation& relation : network.relations) {
    if (std::min(relation.from, relation.to) < 0 || std::max(relation.from, relation.to) >= cells) {
      throw InputError("a relation names a cell that does not exist");
    }
    if (!is_channel(relation.separation)) throw InputError("separations must be " + channel_range);
    if (!is_amount(relation.co) || !is_amount(relation.adjacent))
      throw InputError("interference must be finite and not negative");
  }
}

}  // namespace freqpack::fap
