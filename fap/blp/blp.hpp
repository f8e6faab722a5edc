// The paper's binary linear program for a subnet: a column for each open channel of each unit (4), conflicts
// as edges (5) or cliques (8), demands (6), and coverage variables (10)-(11). It maximises f*.
#pragma once

#include <optional>

#include "fap/blp/subnet.hpp"
#include "fap/model/valuation.hpp"
#include "freqpack/bnb/separator.hpp"
#include "freqpack/lp/model.hpp"

namespace freqpack::fap {

enum class Formulation { cliques, edges };

struct BlpSettings {
  int penalty = 0;
  Formulation formulation = Formulation::cliques;
  bool named = false;  ///< Names cost time, and only files need them.
  /// If set, a carrier at home counts one, and f* counts `carrier_value` times.
  const Valuation* homes = nullptr;
  int carrier_value = 1;
};

struct Blp {
  lp::Model model;
  std::vector<Placement> placements;  ///< Of the first columns; coverage variables follow.
  std::vector<bnb::Label> labels;
  std::vector<bool> current;  ///< The subnet's current carriers as a solution.
  double current_value = 0;

  std::vector<Placement> chosen(const std::vector<bool>& solution) const;
};

/// Nothing if the budget runs out first. Throws InputError if the program would not fit into memory.
std::optional<Blp> build_blp(const Instance& instance, const Subnet& subnet, const BlpSettings& settings,
                             Budget& budget);

/// The program of the whole network, for a file. Prescribed carriers appear as columns fixed to one.
lp::Model whole_network_model(const Network& network, int penalty, Formulation formulation);

/// The cell and channel of each column, read back from the names in such a file.
std::vector<bnb::Label> labels_from_names(const lp::Model& model);

}  // namespace freqpack::fap
