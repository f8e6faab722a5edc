#pragma once

#include "freqpack/fap/network.hpp"

namespace freqpack::fap {

struct Positions {
  std::vector<Point> points;  ///< By cell.
  bool are_true = false;      ///< Else they are the MDS layout.
};

/// The cells' own, if at least half have one. The others then stand among the cells that they are related to.
Positions map_positions(const Network& network);

}  // namespace freqpack::fap
