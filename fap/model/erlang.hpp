// The first Erlang formula.
#pragma once

#include <optional>

#include "freqpack/fap/network.hpp"

namespace freqpack::fap {

/// The probability that a call finds all channels busy.
double erlang_b(double load, int channels);

/// Of a cell with so many carriers.
double cell_blocking(const Network& network, int cell, int carriers);

/// The same for each number of carriers, from none to its demand.
std::vector<double> blocking_by_carriers(const Network& network, int cell);

/// The fewest carriers that block at most `target` of the load; nothing if that is more than `most`.
std::optional<int> carriers_for_blocking(double load, double target, int traffic_channels, int most);

/// The cells' blocking, weighted by their loads; nothing if no load is offered.
std::optional<double> overall_blocking(const Network& network, const Plan& plan);

}  // namespace freqpack::fap
