// The runs of consecutive channels in which a plan might meet all demand, and those that are ruled out.
#pragma once

#include <vector>

#include "freqpack/fap/network.hpp"

namespace freqpack::fap {

struct Window {
  int first = 0;
  int channels = 0;

  int last() const { return first + channels - 1; }
  bool holds(int channel) const { return channel >= first && channel <= last(); }
};

/// The least window that holds the plan.
Window window_of(const Plan& plan);

/// Whether some cell with demand may use any channel from 1 up.
bool has_open_spectrum(const Network& network);
/// The highest channel in any cell's lists, or 0.
int highest_listed_channel(const Network& network);

class Windows {
 public:
  explicit Windows(const Network& network);

  /// Whether a plan stays valid wherever it is shifted within the spectrum. Only the lowest window counts
  /// then.
  bool are_alike() const { return alike_; }
  /// The usable channels of the window.
  std::vector<int> spectrum_of(Window window) const;

  /// Those of this size that are not ruled out. The top of the spectrum may cut one short.
  std::vector<Window> open(int channels) const;
  /// No plan within the window meets all demand.
  void rule_out(Window window);
  /// The size of the smallest window that is not ruled out.
  int least_channels() const;

 private:
  struct Start {
    int first = 0;
    int least_channels = 1;
  };

  std::vector<int> spectrum_;  ///< Empty if it is open.
  int top_ = 0;
  bool alike_ = false;
  std::vector<Start> starts_;
};

}  // namespace freqpack::fap
