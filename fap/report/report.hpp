// One HTML page about a plan, with its styles, scripts and data inside.
#pragma once

#include "freqpack/fap/solve.hpp"

namespace freqpack::fap {

struct Moment {
  double seconds = 0;
  double value = 0;
  double bound = 0;
};

/// What a solve adds to the plan itself.
struct Proof {
  std::string objective;  ///< What the values count, in words.
  double value = 0;
  double bound = 0;
  bool optimal = false;
  std::vector<Bottleneck> bottlenecks;
  std::vector<Moment> history;
};

std::string format_report(const Network& network, const Plan& plan, const Measures& measures,
                          const std::optional<Proof>& proof);

}  // namespace freqpack::fap
