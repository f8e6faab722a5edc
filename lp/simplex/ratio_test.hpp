// The bound-flipping ratio test with Harris tolerances (Koberstein, "The dual simplex method", 2005).
// Along the dual step, each breakpoint passed flips a variable and lessens the slope, which starts as the
// leaving variable's infeasibility. Breakpoints within the tolerance of each other form a group, so that a
// large pivot can be taken from it.
#pragma once

#include "lp/simplex/vertex.hpp"

namespace freqpack::lp {

class RatioTest {
 public:
  /// The entering variable with its entry in the row, or index -1 if the dual step is unbounded.
  /// `excess` is the leaving variable's value minus the bound that it violates.
  Entry choose(const Vertex& vertex, std::span<const Entry> row, double excess);

  /// The variables that change to their other bound with that step.
  const std::vector<int>& flips() const { return flips_; }

 private:
  struct Breakpoint {
    Entry entry;
    double size = 0;   ///< Of the entry.
    double slack = 0;  ///< Of the reduced cost, before it changes sign.
  };

  void collect(const Vertex& vertex, std::span<const Entry> row, double sign);
  void keep_reachable(const Vertex& vertex, double slope);
  bool form_groups(const Vertex& vertex, double slope);
  /// Moves the breakpoints from `first` on that lie within `step` to the front; returns where they end.
  int pass(const Vertex& vertex, int first, double step, double& slope);
  double harris_step(int first, double tolerance) const;

  std::vector<Breakpoint> breakpoints_;
  int count_ = 0;
  std::vector<int> group_starts_;
  std::vector<int> flips_;
};

}  // namespace freqpack::lp
