// One cooling of a local search over partial plans, in which only unmet demand moves: a missing carrier takes
// a slot whose carriers weigh little more than it does, and they go missing in its place.
//
// Annealing says how much more they may weigh. Cell weighting makes a cell heavier while it goes short, so
// that the shortage cannot settle in one place. Each alone loses on some networks, so both act at once, and
// both fade.
#pragma once

#include <optional>

#include "fap/search/board.hpp"
#include "fap/tuning.hpp"
#include "lp/support/random.hpp"

namespace freqpack::fap {

class Walk {
 public:
  Walk(const Instance& instance, Subnet subnet, int penalty, const tuning::Recipe& recipe, std::uint64_t seed)
      : instance_(instance), subnet_(std::move(subnet)), penalty_(penalty), recipe_(recipe), random_(seed) {}

  /// Walks until the budget is used up, cooling by a share `step` of the whole way. The first call does the
  /// set-up.
  void advance(double step, Budget& budget);
  double progress() const { return progress_; }
  bool finished() const { return progress_ >= 1 - 1e-9; }

  const Subnet& subnet() const { return subnet_; }
  /// The last of the best states so far, and its Board::cost().
  const std::vector<Placement>& best() const { return best_; }
  std::int64_t best_cost() const { return best_cost_; }

 private:
  void try_move(float temperature);
  void adjust_urgencies(double progress);

  const Instance& instance_;
  Subnet subnet_;
  int penalty_;
  tuning::Recipe recipe_;
  Random random_;
  std::optional<Board> board_;
  std::vector<float> urgency_;
  std::vector<int> candidates_;
  double progress_ = 0;
  int batches_ = 0;
  Ticks ticks_ = 0;

  std::vector<Placement> best_;
  std::int64_t best_cost_ = 0;
  std::int64_t cost_to_record_ = 0;
};

}  // namespace freqpack::fap
