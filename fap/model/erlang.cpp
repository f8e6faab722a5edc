#include "fap/model/erlang.hpp"

#include "lp/support/containers.hpp"

namespace freqpack::fap {
namespace {

/// B(k) from B(k - 1). Unlike the closed form, it cannot overflow.
double next_blocking(double load, int channels, double before) {
  return load * before / (channels + load * before);
}

}  // namespace

double erlang_b(double load, int channels) {
  double blocking = 1;
  for (int k = 1; k <= channels; ++k) blocking = next_blocking(load, k, blocking);
  return blocking;
}

std::optional<int> channels_for_blocking(double load, double target, int most) {
  if (load == 0) return 0;
  double blocking = 1;
  for (int channels = 1; channels <= most; ++channels) {
    blocking = next_blocking(load, channels, blocking);
    if (blocking <= target) return channels;
  }
  return std::nullopt;
}

std::optional<double> overall_blocking(const Network& network, const Plan& plan) {
  double offered = 0;
  double blocked = 0;
  for (int c = 0; c < size_of(network.cells); ++c) {
    const double load = network.cells[c].load;
    offered += load;
    blocked += load * erlang_b(load, size_of(plan[c]));
  }
  return offered > 0 ? std::optional(blocked / offered) : std::nullopt;
}

}  // namespace freqpack::fap
