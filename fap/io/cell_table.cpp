#include <cmath>
#include <numbers>

#include "fap/io/columns.hpp"
#include "fap/io/formats.hpp"
#include "fap/tuning.hpp"
#include "freqpack/error.hpp"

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

Table find_cell_table(const TextFile& file) {
  // A title may well say "cell", so a line that also has a demand or a load goes first.
  std::optional<Table> table = Table::find(file, [](const Table& header) {
    return header.has(columns::cell) && (header.has(columns::demand) || header.has(columns::load));
  });
  if (!table) table = Table::find(file, [](const Table& header) { return header.has(columns::cell); });
  if (table) return std::move(*table);
  Source{file.path, 1}.fail(trim(file.text).empty()
                                ? "the file is empty"
                                : "not a COST 259 scenario, a DIMACS file, matrix text, or a "
                                  "table with the columns 'cell' and 'demand'");
}

/// A last row that adds up the others is no cell.
void drop_total(Network& network, const ReadOptions& options) {
  const Cell& last = network.cells.back();
  const std::string name = lower_case(last.name);
  std::int64_t demand = 0;
  for (const Cell& cell : network.cells) demand += cell.demand;
  if (demand != std::int64_t{2} * last.demand || network.cells.size() == 1 ||
      (name != "total" && name != "totals" && name != "sum" && name != "grand total"))
    return;
  if (options.note)
    options.note(network.file + ":" + std::to_string(last.line) + ": the row of totals is skipped");
  network.cells.pop_back();
}

/// A few bytes can list a million channels, so the rest is counted before it is stored.
void limit_lists(Table ahead, std::initializer_list<int> lists, std::size_t listed) {
  while (ahead.next()) {
    for (const int column : lists) listed += ahead.channels(column).size();
    if (listed > limit::listed_channels)
      ahead.source().refuse_count("channels in lists", limit::listed_channels);
  }
}

/// For the columns that describe a cell, and state no rule.
enum class Descriptions { by_any_name, by_own_name };

Network read_cells(const TextFile& file, const ReadOptions& options, Descriptions descriptions) {
  Table table = find_cell_table(file);
  const auto description = [&](const ColumnName& name) {
    return descriptions == Descriptions::by_any_name || table.has_verbatim(name) ? table.column(name) : -1;
  };
  const int name = table.column(columns::cell);
  const int demand = options.target_blocking || options.unit_demand ? table.column(columns::demand)
                                                                    : table.required_column(columns::demand);
  const int load =
      options.target_blocking ? table.required_column(columns::load) : description(columns::load);
  const int site = description(columns::site);
  const int allowed = table.column(columns::allowed);
  const int forbidden = table.column(columns::forbidden);
  const int prescribed = table.column(columns::prescribed);
  const int locked = table.column(columns::locked);
  const bool in_degrees = description(columns::x) < 0 && description(columns::longitude) >= 0;
  const int x = description(in_degrees ? columns::longitude : columns::x);
  const int y = x < 0 ? -1 : table.required_column(in_degrees ? columns::latitude : columns::y);
  table.limit_rows(limit::cells, "cells");

  Network network;
  network.file = file.path;
  std::size_t listed = 0;
  while (table.next()) {
    Cell& cell = network.cells.emplace_back();
    cell.line = table.source().line;
    cell.name = table.name(name);
    if (cell.name.empty()) table.source().fail("the cell has no name");
    if (demand >= 0) cell.demand = table.whole(demand, "the demand", limit::cell_demand);
    if (!table.is_empty(load) || options.target_blocking) cell.load = table.amount(load, "the load");
    cell.site = table.name(site);
    cell.allowed = table.channels(allowed);
    cell.forbidden = table.channels(forbidden);
    cell.prescribed = table.channels(prescribed);
    cell.locked = table.flag(locked, "locked");
    if (!table.is_empty(x) || !table.is_empty(y))
      cell.position = Point{table.number(x, "a coordinate"), table.number(y, "a coordinate")};
    const bool had_few = listed <= limit::listed_channels / 20;
    listed += cell.allowed.size() + cell.forbidden.size() + cell.prescribed.size();
    if (had_few && listed > limit::listed_channels / 20)
      limit_lists(table, {allowed, forbidden, prescribed}, listed);
  }
  if (network.cells.empty()) table.source().fail("the table has no cells");
  drop_total(network, options);
  if (in_degrees) project_degrees(network);
  return network;
}

}  // namespace

// A column such as "traffic" may hold something else than its name suggests, and is then just another column.
Network read_cell_table(const TextFile& file, const ReadOptions& options) {
  try {
    return read_cells(file, options, Descriptions::by_any_name);
  } catch (const InputError& error) {
    Network network = read_cells(file, options, Descriptions::by_own_name);
    if (options.note)
      options.note(std::string(error.what()) +
                   "; so sites, loads and coordinates count only under their own column names");
    return network;
  }
}

std::vector<int> read_cell_list(const Network& network, const TextFile& file) {
  const CellIndex index(network);
  std::vector<int> cells;
  const auto is_header = [&](const Table& header) {
    return header.has(columns::cell) && !index.has(header.text(0));
  };
  if (std::optional<Table> table = Table::find(file, is_header)) {
    const int name = table->column(columns::cell);
    const int locked = table->column(columns::locked);
    while (table->next()) {
      if (locked < 0 || table->flag(locked, "locked"))
        cells.push_back(index.find(table->name(name), table->source()));
    }
    return cells;
  }
  for (CsvReader records({file.path, 1}, file.text, ','); records.next();) {
    for (const std::string& field : records.fields()) {
      if (!field.empty()) cells.push_back(index.find(name_in(field), records.source()));
    }
  }
  return cells;
}

}  // namespace freqpack::fap
