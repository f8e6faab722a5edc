#pragma once

#include <functional>

#include "freqpack/fap/check.hpp"

namespace freqpack::fap {

/// Throws InputError, at the cell's line, if the prescribed channels alone break a rule.
void require_consistent_prescriptions(const Network& network,
                                      const std::string& subject = "the prescribed channels");

/// Why the cell may not use the channel, as in "is outside the spectrum", or null. `spectrum` is sorted.
const char* channel_fault(const Cell& cell, const std::vector<int>& spectrum, int channel);

/// All of them, in words. The plan must have passed check().
void for_each_broken_rule(const Network& network, const Plan& plan,
                          const std::function<void(const std::string&)>& visit);

}  // namespace freqpack::fap
