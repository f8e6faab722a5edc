// The paper's choice of a subnet: all cells within a radius of a centre in the layout, with the largest
// radius that keeps the program within a size. The rest of the network stays as it is, and so forbids
// channels.
#pragma once

#include "fap/blp/subnet.hpp"
#include "fap/layout/nearest.hpp"

namespace freqpack::fap {

class SubnetChoice {
 public:
  SubnetChoice(const Instance& instance, std::vector<Point> layout)
      : nearest_(std::move(layout)), inside_(instance.units(), 0) {}

  /// At most `most_columns` carrier columns, unless the centre alone has more. Leaves the plan as it was.
  Subnet around(int centre, int most_columns, Assignment& assignment);

 private:
  NearestPoints nearest_;
  std::vector<char> inside_;  ///< By unit.
};

}  // namespace freqpack::fap
