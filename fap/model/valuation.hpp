// What a plan costs, for the objectives that the search over partial plans serves itself.
//
// - demand: one for each missing carrier, and the penalty for each uncovered cell.
// - changes: a large multiple of that, less one for each carrier that is at home, on a channel that its cell
// has
//   in the live plan.
// - blocking: the blocked share of all traffic beyond that with full demand, in fine steps, plus one for each
//   missing carrier.
#pragma once

#include "fap/model/assignment.hpp"
#include "freqpack/fap/solve.hpp"

namespace freqpack::fap {

class Valuation {
 public:
  Valuation(const Instance& instance, int penalty) : instance_(&instance), penalty_(penalty) {}
  static Valuation of_changes(const Instance& instance, int penalty, const Plan& live);
  /// Throws InputError if no cell has a load.
  static Valuation of_blocking(const Instance& instance);

  bool is_plain() const { return !has_homes() && !is_graded(); }
  bool has_homes() const { return homes_.size() > 0; }
  bool is_graded() const { return losses_.size() > 0; }
  int penalty() const { return penalty_; }
  /// Against one carrier at home.
  int carrier_value() const { return carrier_value_; }

  /// Of a cell whose units lack so many carriers.
  std::int64_t loss(int cell, int missing, bool uncovered) const {
    if (is_graded()) return losses_[cell][missing];
    return (missing + (uncovered ? std::int64_t{penalty_} : 0)) * carrier_value_;
  }
  /// If graded: a weight for the cell's next missing carrier, which is 1 for a usual last one. It is the cube
  /// root of the loss, since losses span orders of magnitude, and a walk would melt the small and freeze the
  /// large.
  double grade(int cell, int missing) const { return grades_[cell][missing]; }
  std::span<const int> homes(int unit) const { return has_homes() ? homes_[unit] : std::span<const int>(); }
  bool is_home(Placement at) const;

  /// Of these units, which must be whole cells.
  std::int64_t cost(const Assignment& plan, std::span<const int> units) const;
  /// Whether the unit alone could do better.
  bool is_wanting(const Assignment& plan, int unit) const;
  /// Of any plan that lacks what the bottlenecks say.
  std::int64_t least_cost(const std::vector<Bottleneck>& bottlenecks) const;

  /// The objective of a plan with this cost and shortfall: its changes, or its blocking.
  double objective(std::int64_t cost, Shortfall shortfall) const;
  /// A bound on the objective, from one on the cost.
  double least_objective(std::int64_t least_cost) const;

 private:
  void set_grades(double usual_loss);

  const Instance* instance_;
  int penalty_;
  int carrier_value_ = 1;
  Lists<int> homes_;  ///< By unit, the allowed ones.
  int most_at_home_ = 0;
  Lists<std::int64_t> losses_;  ///< By cell and missing carriers.
  Lists<float> grades_;
  double base_ = 0;  ///< The objective at cost 0.
};

}  // namespace freqpack::fap
