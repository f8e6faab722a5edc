#include "fap/model/check.hpp"

#include <cstdlib>
#include <functional>

#include "fap/model/erlang.hpp"
#include "fap/model/rules.hpp"
#include "fap/tuning.hpp"
#include "freqpack/error.hpp"
#include "lp/support/text.hpp"

namespace freqpack::fap {
namespace {

/// Told of each violation: the last cell involved, and a way to put it in words.
using Report = std::function<void(int cell, const std::function<std::string()>& describe)>;

bool contains(const std::vector<int>& list, int item) {
  return std::find(list.begin(), list.end(), item) != list.end();
}

void check_cell(const Network& network, const std::vector<int>& spectrum, int c,
                const std::vector<Carrier>& carriers, const Report& report) {
  const Cell& cell = network.cells[c];
  const auto broken = [&](const std::string& rule) {
    report(c, [&] { return "cell " + quote(cell.name) + ": " + rule; });
  };
  if (size_of(carriers) > cell.demand) {
    broken(std::to_string(carriers.size()) + " carriers exceed its demand of " + std::to_string(cell.demand));
  }
  const auto bcch =
      std::count_if(carriers.begin(), carriers.end(), [](Carrier k) { return k.role == Role::bcch; });
  if (network.has_roles && !carriers.empty() && bcch != 1)
    broken("needs exactly one BCCH, but has " + std::to_string(bcch));
  for (const Carrier carrier : carriers) {
    if (const char* const fault = channel_fault(cell, spectrum, carrier.channel))
      broken("channel " + std::to_string(carrier.channel) + " " + fault);
  }
  for (int k = 0; k < size_of(cell.prescribed); ++k) {
    const bool as_bcch = network.has_roles && k == 0;
    const auto matches = [&](Carrier has) {
      return has.channel == cell.prescribed[k] && (!as_bcch || has.role == Role::bcch);
    };
    if (std::none_of(carriers.begin(), carriers.end(), matches)) {
      broken("lacks its prescribed " + std::string(as_bcch ? "BCCH " : "channel ") +
             std::to_string(cell.prescribed[k]));
    }
  }
}

void check_pair(const Network& network, const Plan& plan, int c, const PairRule& rule, const Report& report) {
  const auto role = [&](Carrier carrier) { return network.has_roles ? carrier.role : Role::tch; };
  for (int p = 0; p < size_of(plan[c]); ++p) {
    for (int q = 0; q < (rule.other == c ? p : size_of(plan[rule.other])); ++q) {
      const Carrier own = plan[c][p];
      const Carrier other = plan[rule.other][q];
      const int required = rule.required(network, role(own), role(other));
      const std::int64_t distance = std::abs(std::int64_t{own.channel} - other.channel);
      if (distance >= required) continue;
      report(c, [&] {
        const std::string name = quote(network.cells[c].name);
        return (rule.other == c ? "cell " + name
                                : "cells " + quote(network.cells[rule.other].name) + " and " + name) +
               ": channels " + std::to_string(other.channel) + " and " + std::to_string(own.channel) +
               " are " + std::to_string(distance) + " apart, but need " + std::to_string(required);
      });
    }
  }
}

void find_violations(const Network& network, const Plan& plan, const Report& report) {
  std::vector<int> spectrum = network.spectrum;
  sort_unique(spectrum);
  const Lists<PairRule> rules = pair_rules(network);
  for (int c = 0; c < size_of(plan); ++c) {
    check_cell(network, spectrum, c, plan[c], report);
    for (const PairRule& rule : rules[c]) {
      if (rule.other <= c) check_pair(network, plan, c, rule, report);
    }
  }
}

double total_interference(const Network& network, const Plan& plan) {
  double total = 0;
  for (const Relation& relation : network.relations) {
    if (relation.from == relation.to || (relation.co == 0 && relation.adjacent == 0)) continue;
    for (const Carrier a : plan[relation.from]) {
      for (const Carrier b : plan[relation.to]) {
        const std::int64_t distance = std::abs(std::int64_t{a.channel} - b.channel);
        if (distance < 2) total += distance == 0 ? relation.co : relation.adjacent;
      }
    }
  }
  return total;
}

}  // namespace

const char* channel_fault(const Cell& cell, const std::vector<int>& spectrum, int channel) {
  const bool listed = contains(cell.allowed, channel);
  if (spectrum.empty() ? channel < 1 && !listed
                       : !std::binary_search(spectrum.begin(), spectrum.end(), channel))
    return "is outside the spectrum";
  return contains(cell.forbidden, channel) || (!cell.allowed.empty() && !listed) ? "is not allowed there"
                                                                                 : nullptr;
}

void for_each_broken_rule(const Network& network, const Plan& plan,
                          const std::function<void(const std::string&)>& visit) {
  find_violations(network, plan, [&](int /*cell*/, const auto& describe) { visit(describe()); });
}

void require_consistent_prescriptions(const Network& network, const std::string& subject) {
  if (std::all_of(network.cells.begin(), network.cells.end(),
                  [](const Cell& cell) { return cell.prescribed.empty(); }))
    return;
  find_violations(network, prescribed_plan(network), [&](int cell, const auto& describe) {
    fail_at_cell(network, cell, subject + " break a rule: " + describe());
  });
}

Measures check(const Network& network, const Plan& plan) {
  validate(network);
  if (plan.size() != network.cells.size())
    throw InputError("the plan and the network differ in their number of cells");
  Measures measures;
  find_violations(network, plan, [&](int /*cell*/, const auto& describe) {
    constexpr int most_described = 1000;
    if (measures.violations++ < most_described) measures.broken_rules.push_back(describe());
  });
  int lowest = limit::channel;
  int highest = -1;
  for (int c = 0; c < size_of(plan); ++c) {
    const int demand = network.cells[c].demand;
    measures.demand += demand;
    measures.unsatisfied += std::max(demand - size_of(plan[c]), 0);
    measures.uncovered += demand > 0 && plan[c].empty() ? 1 : 0;
    for (const Carrier carrier : plan[c]) {
      lowest = std::clamp(carrier.channel, 0, lowest);
      highest = std::clamp(carrier.channel, highest, limit::channel);
    }
  }
  measures.channels = std::max(highest - lowest + 1, 0);
  measures.interference = total_interference(network, plan);
  measures.blocking = overall_blocking(network, plan);
  return measures;
}

}  // namespace freqpack::fap
