#pragma once

#include "fap/blp/subnet.hpp"
#include "fap/run.hpp"

namespace freqpack::fap {

/// One subnet's exact solve, with all that it needs and all that it finds.
struct SubnetTask {
  SubnetTask(Run& run, Subnet chosen);

  /// Reads only what no thread changes during a run.
  void solve(const Run& run);

  static constexpr int delay = 0;  ///< See run_ordered_tasks().
  Subnet subnet;
  int penalty = 0;
  std::uint64_t seed = 0;
  std::int64_t number = 0;  ///< Names its file in Options::subproblem_folder.
  Budget budget;

  std::optional<bnb::Result> solved;  ///< Unless the budget ran out before the program was built.
  std::optional<std::vector<Placement>> better;
  std::int64_t most_gain = 0;  ///< If solved: proven, on the subnet's current value.
};

}  // namespace freqpack::fap
