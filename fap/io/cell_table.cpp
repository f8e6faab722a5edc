#include <cmath>
#include <numbers>

#include "fap/io/csv.hpp"
#include "fap/io/formats.hpp"
#include "fap/tuning.hpp"

namespace freqpack::fap {
namespace {

/// Kilometres east and north, true to scale at the network's mean latitude.
void project_degrees(Network& network) {
  constexpr double km_per_degree = 111.2;
  double latitudes = 0;
  int count = 0;
  for (const Cell& cell : network.cells) {
    latitudes += cell.position ? cell.position->y : 0;
    count += cell.position ? 1 : 0;
  }
  const double shrink = std::cos(latitudes / std::max(count, 1) * std::numbers::pi / 180);
  for (Cell& cell : network.cells) {
    if (cell.position)
      cell.position = Point{km_per_degree * shrink * cell.position->x, km_per_degree * cell.position->y};
  }
}

}  // namespace

Network read_cell_table(const TextFile& file, const ReadOptions& options) {
  CsvReader table(file);
  if (!table.next()) table.source().fail("the file is empty");
  table.use_as_header();
  const int name = table.column("cell");
  if (name < 0) {
    table.source().fail(
        "not a COST 259 scenario, a DIMACS file, matrix text, or a table with the columns 'cell' and "
        "'demand'");
  }
  const int demand = options.target_blocking || options.unit_demand ? table.column("demand")
                                                                    : table.required_column("demand");
  const int load = options.target_blocking ? table.required_column("load") : table.column("load");
  const int site = table.column("site");
  const int allowed = table.column("allowed");
  const int forbidden = table.column("forbidden");
  const int prescribed = table.column("prescribed");
  const bool in_degrees = table.column("x") < 0 && table.column("lon") >= 0;
  const int x = table.column(in_degrees ? "lon" : "x");
  const int y = x < 0 ? -1 : table.required_column(in_degrees ? "lat" : "y");

  Network network;
  network.file = file.path;
  while (table.next()) {
    const Source source = table.source();
    Cell& cell = network.cells.emplace_back();
    cell.line = source.line;
    cell.name = table.field(name);
    if (cell.name.empty()) source.fail("the cell has no name");
    if (demand >= 0) cell.demand = source.whole(table.field(demand), "the demand", limit::cell_demand);
    if (!table.field(load).empty() || options.target_blocking)
      cell.load = source.amount(table.field(load), "the load");
    cell.site = table.field(site);
    cell.allowed = source.channel_list(table.field(allowed));
    cell.forbidden = source.channel_list(table.field(forbidden));
    cell.prescribed = source.channel_list(table.field(prescribed));
    if (!table.field(x).empty() || !table.field(y).empty()) {
      cell.position =
          Point{source.number(table.field(x), "a coordinate"), source.number(table.field(y), "a coordinate")};
    }
  }
  if (network.cells.empty()) table.source().fail("the table has no cells");
  if (in_degrees) project_degrees(network);
  return network;
}

}  // namespace freqpack::fap
