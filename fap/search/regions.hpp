// Where the next walk or exact solve goes. Regions are grown in the graph around unmet demand, or carriers
// that have left their live channels, and so never span two components. A sweep visits all unmet demand once.
#pragma once

#include "fap/model/valuation.hpp"
#include "fap/subnet/growth.hpp"
#include "fap/subnet/subnet_cutter.hpp"
#include "lp/support/random.hpp"

namespace freqpack::fap {

struct Region {
  Subnet subnet;
  bool is_component = false;  ///< Nothing outside constrains it, so it needs no reservation.
};

class Regions {
 public:
  /// The cells that are set aside have no carriers in the plan, and join no region.
  Regions(Assignment& plan, const Valuation& valuation, const std::vector<bool>& set_aside, Random& random,
          Budget& budget);

  /// The next region of the sweep, reserved until release(). Nothing if all unmet demand is reserved.
  std::optional<Region> for_walk();
  void release(const Subnet& subnet) { reserve(subnet, -1); }
  /// A subnet around the next unmet demand, clear of the reserved regions. These go round on their own.
  std::optional<Subnet> for_exact_solve(int most_columns);

  int sweeps() const { return sweeps_; }
  /// The share of the unmet demand at the start of this sweep that lies in the subnet.
  double share_of(const Subnet& subnet) const;

 private:
  bool is_seed(int unit) const { return valuation_.is_wanting(plan_, unit) && reserved_[unit] == 0; }
  std::vector<int> shuffled_seeds();
  void start_sweep();
  void reserve(const Subnet& subnet, int change);

  Assignment& plan_;
  const Valuation& valuation_;
  const Instance& instance_;
  const std::vector<bool>& set_aside_;
  Random& random_;
  Budget& budget_;
  Growth growth_;
  SubnetCutter cutter_;
  std::vector<int> reserved_;  ///< By unit: how often it is a neighbour of a unit in a reserved region.
  bool met_reservation_ = false;
  std::vector<int> seeds_;
  int next_seed_ = 0;
  std::vector<int> exact_seeds_;
  std::vector<int> last_sweep_;  ///< By unit.
  int sweeps_ = 0;
};

}  // namespace freqpack::fap
