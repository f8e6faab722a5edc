#include "fap/io/plan_file.hpp"

#include "fap/io/columns.hpp"
#include "fap/io/formats.hpp"
#include "fap/tuning.hpp"
#include "freqpack/error.hpp"
#include "lp/support/output_file.hpp"

namespace freqpack::fap {
namespace {

Table find_plan_table(const TextFile& file) {
  std::optional<Table> table = Table::find(
      file, [](const Table& header) { return header.has(columns::cell) && header.has(columns::channel); });
  if (!table)
    table = Table::find(
        file, [](const Table& header) { return header.has(columns::cell) || header.has(columns::channel); });
  if (table) return std::move(*table);
  Source{file.path, 1}.fail(
      trim(file.text).empty()
          ? "the file is empty"
          : "not a COST 259 assignment, or a table with the columns 'cell' and 'channel'");
}

void read_plan_table(const TextFile& file, PlanBuilder& builder) {
  Table table = find_plan_table(file);
  const int cell = table.required_column(columns::cell);
  const int channel = table.required_column(columns::channel);
  const int role = table.column(columns::role);
  const int fixed = table.column(columns::fixed);
  while (table.next()) {
    builder.open_cell(table.name(cell), table.source());
    if (table.is_empty(channel)) continue;
    const std::string word = lower_case(trim(table.text(role)));
    if (!word.empty() && word != "bcch" && word != "tch")
      table.source().fail("the role must be BCCH or TCH, not " + quote(table.text(role)));
    const bool bcch = role < 0 ? builder.cell_is_empty() : word == "bcch";
    builder.add({table.whole(channel, "the channel", limit::channel), bcch ? Role::bcch : Role::tch},
                table.flag(fixed, "fixed"), table.source());
  }
}

std::string format_plan(const Network& network, const PlanFile& file, const std::string& path) {
  if (file.plan.size() != network.cells.size())
    throw InputError("the plan and the network differ in their number of cells");
  if (path.ends_with(".ass") || path.ends_with(".ass.gz")) return format_assignment(network, file);
  const bool has_flags =
      std::any_of(file.fixed.begin(), file.fixed.end(), [](const auto& list) { return !list.empty(); });
  std::string text = "cell,channel";
  text.append(network.has_roles ? ",role" : "").append(has_flags ? ",fixed\n" : "\n");
  for (int c = 0; c < size_of(file.plan); ++c) {
    for (const Carrier carrier : file.plan[c]) {
      text += csv_field(network.cells[c].name) + "," + std::to_string(carrier.channel);
      if (network.has_roles) text += carrier.role == Role::bcch ? ",BCCH" : ",TCH";
      text += !has_flags ? "\n" : is_flagged(file, c, carrier.channel) ? ",1\n" : ",0\n";
    }
  }
  return text;
}

}  // namespace

PlanBuilder::PlanBuilder(const Network& network, UnknownCells unknown_cells)
    : has_roles_(network.has_roles), unknown_cells_(unknown_cells), index_(network) {
  file_.plan.resize(network.cells.size());
  file_.fixed.resize(network.cells.size());
}

// A name that only looks mangled by a spreadsheet is never taken for a cell that was removed.
int PlanBuilder::open_cell(std::string_view name, const Source& source) {
  const bool is_orphan = unknown_cells_ == UnknownCells::tolerate && !name.empty() && !index_.has(name) &&
                         !index_.lookalike(name);
  name_ = name;
  return cell_ = is_orphan ? -1 : index_.find(name, source);
}

void PlanBuilder::add(Carrier carrier, bool fixed, const Source& source) {
  if (!has_roles_) carrier.role = Role::tch;
  if (cell_ < 0) {
    file_.orphans.emplace_back(name_, carrier);
    return;
  }
  if (size_of(file_.plan[cell_]) == limit::cell_demand)
    source.refuse_count("carriers in one cell", limit::cell_demand);
  file_.plan[cell_].push_back(carrier);
  if (fixed) file_.fixed[cell_].push_back(carrier.channel);
}

PlanFile parse_plan(const Network& network, const TextFile& file, UnknownCells unknown_cells) {
  PlanBuilder builder(network, unknown_cells);
  looks_like_cost259(file) ? read_assignment(file, builder) : read_plan_table(file, builder);
  return builder.finish();
}

PlanFile read_plan_file(const Network& network, const std::string& path, UnknownCells unknown_cells) {
  return parse_plan(network, read_document(path, {}), unknown_cells);
}

void write_plan_file(const Network& network, const PlanFile& file, const std::string& path) {
  write_file(path, format_plan(network, file, path));
}

Plan read_plan(const Network& network, const std::string& path) {
  return read_plan_file(network, path, UnknownCells::refuse).plan;
}

void write_plan(const Network& network, const Plan& plan, const std::string& path) {
  write_plan_file(network, {plan}, path);
}

void require_writable_plan(const Network& network, const std::string& path) {
  require_writable(path);
  format_plan(network, {Plan(network.cells.size())}, path);
}

}  // namespace freqpack::fap
