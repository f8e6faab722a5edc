// docs/formats.md describes the files. Everything here throws InputError.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "freqpack/fap/network.hpp"

namespace freqpack::fap {

struct ReadOptions {
  std::string relations;                         ///< For a cell table. Empty means relations.csv beside it.
  std::vector<int> channels;                     ///< The spectrum; it narrows one that the file states.
  std::optional<double> threshold;               ///< Directed interference above this needs separation.
  bool unit_demand = false;                      ///< One channel a cell.
  std::optional<double> target_blocking;         ///< Sets each cell's demand from its load, by Erlang B.
  std::function<void(const std::string&)> note;  ///< Told of choices made about the input.
  int traffic_channels = 1;                      ///< Becomes Network::traffic_channels.
};

/// The format is recognised from the content, gzipped or not.
Network read_network(const std::string& path, const ReadOptions& options = {});

/// A CSV plan or a COST 259 assignment. It may break rules: see check().
Plan read_plan(const Network& network, const std::string& path);

/// Writes atomically; a name ending in .ass selects the COST 259 format.
void write_plan(const Network& network, const Plan& plan, const std::string& path);

}  // namespace freqpack::fap
