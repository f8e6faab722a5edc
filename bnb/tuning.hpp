// Tolerances and tuning constants of the bnb library.
#pragma once

#include <cstddef>

#include "lp/support/budget.hpp"

namespace freqpack::bnb {

namespace tolerance {
inline constexpr double row = 1e-9;  ///< Relative, for rows with fractional coefficients; others are exact.
inline constexpr double widest_row = 1e-7;   ///< Absolute, so that a huge coefficient hides no small one.
inline constexpr double objective = 1e-7;    ///< Relative gap, where the objective is not integral.
inline constexpr double integrality = 1e-6;  ///< Steers branching only: solutions are checked exactly.
inline constexpr double support = 0.01;      ///< Separators treat smaller values as zero.
}  // namespace tolerance

namespace tuning {
inline constexpr int largest_graph = 32768;  ///< Columns. Larger programs go without a conflict graph.
inline constexpr int presolve_rounds = 5;
inline constexpr Ticks presolve_ticks_per_column = 10'000;

// Relaxations
inline constexpr double largest_proximal_profit = 64;
inline constexpr float stride = 4;
inline constexpr double droppable_slack = 0.2;
inline constexpr int rows_a_round = 200;  ///< Loaded from the pool between two solves.
inline constexpr int simplex_probe_pivots = 40;

/// Proximal passes: at least `least`, and up to `most` while the bound lies over `gap` above the estimate or
/// is likely to prune.
struct Effort {
  int least;
  int most;
  double gap;
};
inline constexpr Effort root_effort{32, 400, 0.2};
inline constexpr Effort rough_effort{16, 32, infinity};
inline constexpr Effort node_effort{8, 100, infinity};
inline constexpr Effort probe_effort{16, 64, infinity};

// Cuts
inline constexpr double least_violation = 0.06;
inline constexpr int root_rounds = 50;
inline constexpr double root_progress = 0.12;
inline constexpr int ticks_per_separation_tick = 10;  ///< In the tree.
inline constexpr int pool_age_limit = 100;            ///< Scans that a cut survives unused.
inline constexpr int loaded_cut_entries = 2;          ///< For each entry of the rows.
inline constexpr std::size_t most_cut_entries = 4'000'000;

// Heuristics. Ticks are per column; temperatures are in typical profits.
inline constexpr int ticks_per_rounding_tick = 25;
inline constexpr Ticks shortest_search = 200;
inline constexpr Ticks first_cooling = 1000;
inline constexpr double search_patience = 30'000;  ///< Without success, after which its share is halved.
inline constexpr double early_search_share = 0.6;
inline constexpr double late_search_share = 0.08;
inline constexpr double hot = 0.2;
inline constexpr double cold = 0.12;

// Tree
inline constexpr int reliability = 4;  ///< Observations after which a pseudocost replaces probing.
inline constexpr int lookahead = 10;
inline constexpr int pseudocost_memory = 12;
inline constexpr double untried_optimism = 1.5;
inline constexpr Ticks epoch_ticks = 60'000'000;
inline constexpr Ticks epoch_ticks_per_node = 1'000'000;  ///< Open, for each thread.
inline constexpr Ticks shortest_shared_round = 300'000;
inline constexpr std::size_t queue_bytes = std::size_t{1}
                                           << 29;  ///< Beyond this, the search finishes subtrees.
}  // namespace tuning

}  // namespace freqpack::bnb
