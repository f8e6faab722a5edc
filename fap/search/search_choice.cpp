#include "fap/search/search_choice.hpp"

#include "fap/search/repair.hpp"
#include "fap/search/walk.hpp"

namespace freqpack::fap {

std::unique_ptr<RegionSearch> SearchChoice::choose(Subnet subnet, const Occasion& occasion) {
  const int missing = run_.best.shortfall(subnet.units).unsatisfied;
  const bool repairable = run_.all_or_nothing || (missing <= tuning::last_missing &&
                                                  run_.least_unsatisfied == 0 && run_.valuation.is_plain());
  if (repairable) repair_credit_ += run_.repair_share * occasion.length;
  if (repairable && repair_credit_ >= occasion.length / 2) {
    repair_credit_ -= occasion.length;
    return std::make_unique<Repair>(run_.instance, std::move(subnet), run_.random.next());
  }
  return std::make_unique<Walk>(run_.instance, std::move(subnet), run_.valuation,
                                recipe_for(missing, occasion), run_.random.next());
}

const tuning::Recipe& SearchChoice::recipe_for(int missing, const Occasion& occasion) {
  if (run_.valuation.is_graded()) return tuning::graded_annealing;
  if (run_.valuation.has_homes()) {
    const bool may_scramble = missing > run_.least_unsatisfied && missing <= tuning::few_missing &&
                              occasion.sweep >= tuning::sweeps_to_scramble;
    return may_scramble && walks_for_last_++ % 2 == 0 ? tuning::only_weighting : tuning::mostly_annealing;
  }
  if (missing <= tuning::last_missing)
    return walks_for_last_++ % 2 == 0 ? tuning::only_weighting : tuning::mostly_weighting;
  return (missing <= tuning::few_missing) != occasion.hedges ? tuning::mostly_weighting
                                                             : tuning::mostly_annealing;
}

void SearchChoice::reward(const RegionSearch& search) {
  constexpr double pace = 0.4;
  const bool repairs = dynamic_cast<const Repair*>(&search) != nullptr;
  run_.repair_share =
      std::lerp(run_.repair_share, repairs ? tuning::largest_repair_share : tuning::least_repair_share, pace);
}

}  // namespace freqpack::fap
