#include <utility>

#include "fap/io/columns.hpp"
#include "fap/io/formats.hpp"
#include "fap/tuning.hpp"

namespace freqpack::fap {
namespace {

bool has_pair(const Table& header) { return header.has(columns::cell_a) && header.has(columns::cell_b); }

bool has_values(const Table& header) {
  return header.has(columns::separation) || header.has(columns::co) || header.has(columns::adjacent) ||
         header.has(columns::handover);
}

void read_pairs(Table& table, const CellIndex& index, Network& network) {
  const int from = table.required_column(columns::cell_a);
  const int to = table.required_column(columns::cell_b);
  if (!has_values(table))
    table.source().fail("the header needs one of the columns 'separation', 'co', 'adjacent' and 'handover'");
  const int separation = table.column(columns::separation);
  const int co = table.column(columns::co);
  const int adjacent = table.column(columns::adjacent);
  const int handover = table.column(columns::handover);
  const int handover_separation = table.column(columns::handover_separation);
  table.limit_rows(limit::relations, "relations");
  std::vector<int> lines;
  bool has_handover_separation = false;
  while (table.next()) {
    const Source source = table.source();
    Relation relation{index.find(table.name(from), source), index.find(table.name(to), source)};
    if (!table.is_empty(separation))
      relation.separation = table.whole(separation, "the separation", limit::channel);
    if (!table.is_empty(co)) relation.co = table.amount(co, "co");
    if (!table.is_empty(adjacent)) relation.adjacent = table.amount(adjacent, "adjacent");
    relation.handover = table.flag(handover, "handover");
    if (!table.is_empty(handover_separation)) {
      const std::array<int, 4> stated = source.handover_separation(table.text(handover_separation));
      if (std::exchange(has_handover_separation, true) && stated != network.handover_separation)
        source.fail("the handover separations differ from those above, but a network has only one set");
      network.handover_separation = stated;
    }
    network.has_roles = network.has_roles || relation.handover || has_handover_separation;
    network.relations.push_back(relation);
    lines.push_back(source.line);
  }
  refuse_repeated_ratings(network, table.source().file, lines);
}

}  // namespace

void read_relation_table(const TextFile& file, const ReadOptions& options, Network& network) {
  if (trim(file.text).empty()) Source{file.path, 1}.fail("the file is empty");
  const CellIndex index(network);
  std::optional<Table> table =
      Table::find(file, [](const Table& header) { return has_pair(header) && has_values(header); });
  // Half a header gets the message about its other half, unless it is the labels of a matrix.
  if (!table) {
    table = Table::find(file, [&](const Table& header) {
      const bool has_half =
          has_pair(header) ||
          (has_values(header) && (header.has(columns::cell_a) || header.has(columns::cell_b)));
      return has_half && !index.has(header.name(1));
    });
  }
  if (table) return read_pairs(*table, index, network);
  read_matrix_table(file, options, network);
}

}  // namespace freqpack::fap
