// Exact solves of the walks' trails and of subnets around unmet demand, on all threads. A walk's best state
// is the best sum over many areas, and is seldom the best in each of them; and what a walk in progress holds
// would overwrite any gain. So this pays most after the last walk.
#pragma once

#include "fap/search/regions.hpp"
#include "fap/subnet/subnet_task.hpp"

namespace freqpack::fap {

/// Subnets grow while they are solved within their limit, and shrink when they are not.
class SubnetSize {
 public:
  explicit SubnetSize(int most) : most_(most), columns_(std::min(500.0, most_)) {}

  int columns() const { return static_cast<int>(columns_); }
  void adapt(const SubnetTask& task);

 private:
  double most_;
  double columns_;
};

/// First the trails, from the last one back, and then subnets. Until the run is over, or `ticks` are spent.
/// No region may be reserved.
void polish(Run& run, std::vector<Subnet> trails, Regions& regions, SubnetSize size, double ticks);

}  // namespace freqpack::fap
