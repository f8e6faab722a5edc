// The first Erlang formula, with one traffic channel a carrier as in the paper.
#pragma once

#include <optional>

#include "freqpack/fap/network.hpp"

namespace freqpack::fap {

/// The probability that a call finds all channels busy.
double erlang_b(double load, int channels);

/// The fewest channels that block at most `target` of the load; nothing if that is more than `most`.
std::optional<int> channels_for_blocking(double load, double target, int most);

/// The cells' blocking, weighted by their loads; nothing if no load is offered.
std::optional<double> overall_blocking(const Network& network, const Plan& plan);

}  // namespace freqpack::fap
