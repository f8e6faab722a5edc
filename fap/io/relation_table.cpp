#include "fap/io/csv.hpp"
#include "fap/io/formats.hpp"
#include "fap/tuning.hpp"
#include "lp/support/containers.hpp"

namespace freqpack::fap {
namespace {

bool read_flag(const Source& source, std::string_view text) {
  const std::string word = lower_case(text);
  if (word == "true" || word == "yes") return true;
  return !word.empty() && word != "false" && word != "no" && source.whole(text, "handover", 1) == 1;
}

void read_pairs(CsvReader& table, const CellIndex& index, Network& network) {
  const int from = table.required_column("cell_a");
  const int to = table.required_column("cell_b");
  const int separation = table.column("separation");
  const int co = table.column("co");
  const int adjacent = table.column("adjacent");
  const int handover = table.column("handover");
  if (std::max({separation, co, adjacent, handover}) < 0) {
    table.source().fail("the header needs one of the columns 'separation', 'co', 'adjacent' and 'handover'");
  }
  std::vector<int> lines;
  while (table.next()) {
    const Source source = table.source();
    Relation relation{index.find(table.field(from), source), index.find(table.field(to), source)};
    if (!table.field(separation).empty())
      relation.separation = source.whole(table.field(separation), "the separation", limit::channel);
    if (!table.field(co).empty()) relation.co = source.amount(table.field(co), "co");
    if (!table.field(adjacent).empty()) relation.adjacent = source.amount(table.field(adjacent), "adjacent");
    relation.handover = read_flag(source, table.field(handover));
    network.has_roles = network.has_roles || relation.handover;
    network.relations.push_back(relation);
    lines.push_back(source.line);
  }
  refuse_repeated_ratings(network, table.source().file, lines);
}

/// The table stands at its first record. With labels, that names the columns, and each row starts with its
/// cell.
void read_matrix(CsvReader& table, const CellIndex& index, Network& network) {
  const int cells = size_of(network.cells);
  const int labels = size_of(table.fields()) - cells;
  if (labels != 0 && labels != 1) {
    table.source().fail("expected the columns 'cell_a' and 'cell_b', or a square matrix for " +
                        std::to_string(cells) + " cells");
  }
  const auto take_label = [&](std::vector<bool>& seen, const std::string& name) {
    const int c = index.find(name, table.source());
    if (seen[c]) table.source().fail("cell " + quote(name) + " is listed twice");
    seen[c] = true;
    return c;
  };
  std::vector<int> column_cells = sequence(cells);
  std::vector<bool> seen(cells, false);
  for (int k = 0; k < cells * labels; ++k) column_cells[k] = take_label(seen, table.fields()[k + 1]);
  seen.assign(cells, false);
  table.use_as_header();
  for (int row = 0; row < cells; ++row) {
    if ((row > 0 || labels == 1) && !table.next()) {
      table.source().fail("the matrix ends after " + std::to_string(row) + " of " + std::to_string(cells) +
                          " rows");
    }
    const int from = labels == 1 ? take_label(seen, table.fields()[0]) : row;
    for (int k = 0; k < cells; ++k) {
      const std::string_view text = table.field(k + labels);
      const int separation = text.empty() ? 0 : table.source().whole(text, "a separation", limit::channel);
      if (separation > 0) network.relations.push_back({from, column_cells[k], separation});
    }
  }
  if (table.next()) table.source().fail("the matrix has more rows than there are cells");
}

}  // namespace

void read_relation_table(const TextFile& file, const ReadOptions& options, Network& network) {
  const CellIndex index(network);
  CsvReader table(file);
  if (!table.next()) table.source().fail("the file is empty");
  const auto names_a_pair = [](const std::string& name) {
    return lower_case(name) == "cell_a" || lower_case(name) == "cell_b";
  };
  if (std::any_of(table.fields().begin(), table.fields().end(), names_a_pair)) {
    table.use_as_header();
    read_pairs(table, index, network);
  } else {
    read_matrix(table, index, network);
    note_asymmetry(network, file.path, options);
  }
}

void note_asymmetry(const Network& network, const std::string& path, const ReadOptions& options) {
  if (!options.note) return;
  std::vector<std::array<int, 3>> entries;
  for (const Relation& relation : network.relations)
    entries.push_back({relation.from, relation.to, relation.separation});
  std::sort(entries.begin(), entries.end());
  for (const auto& [from, to, separation] : entries) {
    if (std::binary_search(entries.begin(), entries.end(), std::array{to, from, separation})) continue;
    return options.note(path + ": the matrix is not symmetric, first at " + quote(network.cells[from].name) +
                        " and " + quote(network.cells[to].name) +
                        "; the larger separation of each pair counts");
  }
}

}  // namespace freqpack::fap
