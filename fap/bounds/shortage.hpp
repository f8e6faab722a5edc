// From congestions to a bound on unmet demand. Overlapping ones can be relieved by the same missing carrier,
// so each connected group of them is a small covering program: the fewest missing carriers that relieve them
// all.
#pragma once

#include <map>
#include <set>

#include "fap/bounds/congestion.hpp"
#include "fap/model/instance.hpp"
#include "freqpack/fap/solve.hpp"
#include "lp/support/budget.hpp"

namespace freqpack::fap {

class Shortage {
 public:
  explicit Shortage(const Instance& instance);

  /// False if it is known.
  bool add(Congestion congestion);

  /// Solves the programs of the groups that have changed: as LPs, or in whole carriers, which updates the
  /// bound.
  void relieve(bool whole, Budget& budget);
  /// By unit: its demand, less what the last solution takes away.
  const std::vector<double>& served() const { return served_; }

  int bound() const { return bound_; }
  /// Disjoint, and adding up to bound(). The largest come first.
  std::vector<Bottleneck> bottlenecks() const;

 private:
  struct Group {
    std::vector<const Congestion*> congestions;
    std::vector<int> units;
    int bound = 0;
    bool relaxed_is_current = false;
    bool whole_is_current = false;
  };

  lp::Model covering_program(const Group& group, bool whole, std::vector<int>& unit_of_column) const;
  void solve(Group& group, bool whole, Budget& budget);
  Bottleneck explain(const Group& group) const;

  const Instance& instance_;
  std::set<Congestion> congestions_;
  std::map<int, Group> groups_;
  std::vector<int> group_of_;  ///< By cell, or -1.
  int next_group_ = 0;
  std::vector<double> served_;
  int bound_ = 0;
};

}  // namespace freqpack::fap
