#include "apps/networks.hpp"

#include <nlohmann/json.hpp>

#include "fap/io/formats.hpp"

namespace freqpack::app {
namespace {

std::vector<std::string> names_of(const fap::Network& network, const std::vector<int>& cells) {
  std::vector<std::string> names(cells.size());
  std::transform(cells.begin(), cells.end(), names.begin(), [&](int c) { return network.cells[c].name; });
  return names;
}

}  // namespace

std::vector<std::string> instance_files(const Arguments& arguments, std::vector<std::string> others) {
  others.insert(others.end(), {arguments.input, fap::relations_path(arguments.input, arguments.reading),
                               arguments.config, arguments.lock_list});
  return others;
}

fap::Network read_instance(const Arguments& arguments) {
  fap::ReadOptions reading = arguments.reading;
  if (!arguments.quiet) reading.note = note;
  fap::Network network = fap::read_network(arguments.input, reading);
  if (arguments.handover_separation) network.handover_separation = *arguments.handover_separation;
  return network;
}

Json describe(const fap::Network& network, const fap::Measures& measures) {
  Json summary = {{"cells", network.cells.size()},       {"demand", measures.demand},
                  {"unsatisfied", measures.unsatisfied}, {"uncovered", measures.uncovered},
                  {"channels", measures.channels},       {"interference", measures.interference},
                  {"violations", measures.violations}};
  if (measures.blocking) summary["blocking"] = *measures.blocking;
  return summary;
}

void print_table(const fap::Network& network,
                 const std::vector<std::pair<std::string, const fap::Measures*>>& rows) {
  const bool has_loads = rows[0].second->blocking.has_value();
  print("{:<8}{:>8}{:>8}{:>11}{:>13}{:>10}{:>14}{}\n", "", "cells", "demand", "uncovered", "unsatisfied",
        "channels", "interference", has_loads ? "  blocking" : "");
  for (const auto& [label, measures] : rows) {
    print("{:<8}{:>8}{:>8}{:>11}{:>13}{:>10}{:>14.4f}{}\n", label, network.cells.size(), measures->demand,
          measures->uncovered, measures->unsatisfied, measures->channels, measures->interference,
          has_loads ? fmt::format("{:>9.2f}%", 100 * measures->blocking.value_or(0)) : "");
  }
}

Json describe_bottlenecks(const fap::Network& network, const std::vector<fap::Bottleneck>& bottlenecks) {
  Json all = Json::array();
  for (const fap::Bottleneck& bottleneck : bottlenecks) {
    all.push_back({{"unsatisfied", bottleneck.unsatisfied},
                   {"reason", bottleneck.reason},
                   {"cells", names_of(network, bottleneck.cells)}});
  }
  return all;
}

void print_bottlenecks(const fap::Network& network, const std::vector<fap::Bottleneck>& bottlenecks) {
  constexpr int most_shown = 5;
  for (int k = 0; k < std::min(size_of(bottlenecks), most_shown); ++k) {
    std::vector<std::string> names = names_of(network, bottlenecks[k].cells);
    if (size_of(names) > most_shown) {
      names.resize(most_shown);
      names.emplace_back("...");
    }
    if (bottlenecks[k].unsatisfied > 0) print("{:>6}: ", bottlenecks[k].unsatisfied);
    app::print("{} ({})\n", bottlenecks[k].reason, fmt::join(names, ", "));
  }
  if (size_of(bottlenecks) > most_shown)
    print("        and {} more, which the summary lists\n", size_of(bottlenecks) - most_shown);
}

}  // namespace freqpack::app
