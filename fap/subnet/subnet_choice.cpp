#include "fap/subnet/subnet_choice.hpp"

namespace freqpack::fap {

Subnet SubnetChoice::around(int centre, int most_columns, Assignment& assignment) {
  const Instance& instance = assignment.instance();
  std::vector<int> units;
  std::vector<Placement> lifted;
  int columns = 0;

  // Lifting a cell's carriers also opens channels to the cells taken before it.
  const auto take = [&](int cell) {
    const std::size_t lifted_before = lifted.size();
    for (const int u : instance.units_of(cell)) {
      for (const int slot : assignment.slots(u)) lifted.push_back({u, slot});
    }
    const std::span<const Placement> own = std::span(lifted).subspan(lifted_before);
    for (const Placement at : own) assignment.remove(at, [&](int u) { columns += inside_[u]; });
    for (const int u : instance.units_of(cell)) {
      for (int slot = 0; slot < instance.width(); ++slot) columns += assignment.is_free({u, slot}) ? 1 : 0;
    }
    if (columns > most_columns && cell != centre) {
      for (const Placement at : own) assignment.place(at);
      lifted.resize(lifted_before);
      return false;
    }
    for (const int u : instance.units_of(cell)) {
      units.push_back(u);
      inside_[u] = 1;
    }
    return true;
  };

  bool room = take(centre);
  for (int done = 0, reach = 128; room && done < instance.cells(); reach *= 2) {
    const std::vector<int> cells = nearest_.nearest(nearest_.points()[centre], reach);
    for (; room && done < size_of(cells); ++done) room = cells[done] == centre || take(cells[done]);
  }

  for (const int u : units) inside_[u] = 0;
  Subnet subnet = Subnet::of_free_slots(assignment, std::move(units));
  for (const Placement at : lifted) assignment.place(at);
  subnet.current = std::move(lifted);
  return subnet;
}

}  // namespace freqpack::fap
