#pragma once

#include "fap/model/assignment.hpp"

namespace freqpack::fap {

/// Some cells with the channels that are open to them. It refers to no assignment, so any thread can solve
/// it.
struct Subnet {
  std::vector<int> units;  ///< Rising; all units of each cell.
  Lists<int> slots;        ///< By place in `units`, rising.
  std::vector<Placement> current;

  /// The units with the slots that are free in the assignment, which must hold none of their carriers.
  static Subnet of_free_slots(const Assignment& assignment, std::vector<int> units) {
    Subnet subnet{std::move(units)};
    std::sort(subnet.units.begin(), subnet.units.end());
    for (const int u : subnet.units) {
      for (int slot = 0; slot < assignment.instance().width(); ++slot) {
        if (assignment.is_free({u, slot})) subnet.slots.push(slot);
      }
      subnet.slots.close();
    }
    return subnet;
  }

  static Subnet whole(const Instance& instance) {
    return of_free_slots(Assignment(instance), sequence(instance.units()));
  }
};

}  // namespace freqpack::fap
