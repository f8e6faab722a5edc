#include "fap/io/csv.hpp"
#include "fap/io/formats.hpp"
#include "fap/tuning.hpp"
#include "freqpack/error.hpp"
#include "lp/support/containers.hpp"
#include "lp/support/output_file.hpp"

namespace freqpack::fap {
namespace {

Plan read_plan_table(const Network& network, const TextFile& file) {
  CsvReader table(file);
  if (!table.next()) table.source().fail("the file is empty");
  table.use_as_header();
  const int cell = table.required_column("cell");
  const int channel = table.required_column("channel");
  const int role = table.column("role");
  const CellIndex index(network);
  Plan plan(network.cells.size());
  while (table.next()) {
    const Source source = table.source();
    std::vector<Carrier>& carriers = plan[index.find(table.field(cell), source)];
    if (table.field(channel).empty()) continue;
    const std::string word = lower_case(table.field(role));
    if (!word.empty() && word != "bcch" && word != "tch")
      source.fail("the role must be BCCH or TCH, not " + quote(table.field(role)));
    const bool bcch = role < 0 ? carriers.empty() : word == "bcch";
    carriers.push_back(
        {source.whole(table.field(channel), "the channel", limit::channel), bcch ? Role::bcch : Role::tch});
  }
  return plan;
}

std::string format_plan(const Network& network, const Plan& plan, const std::string& path) {
  if (plan.size() != network.cells.size())
    throw InputError("the plan and the network differ in their number of cells");
  if (path.ends_with(".ass") || path.ends_with(".ass.gz")) return format_assignment(network, plan);
  std::string text = network.has_roles ? "cell,channel,role\n" : "cell,channel\n";
  for (int c = 0; c < size_of(plan); ++c) {
    for (const Carrier carrier : plan[c]) {
      text += csv_field(network.cells[c].name) + "," + std::to_string(carrier.channel);
      text += !network.has_roles ? "\n" : carrier.role == Role::bcch ? ",BCCH\n" : ",TCH\n";
    }
  }
  return text;
}

}  // namespace

Plan read_plan(const Network& network, const std::string& path) {
  const TextFile file = read_text_file(path);
  Plan plan = looks_like_cost259(file) ? read_assignment(network, file) : read_plan_table(network, file);
  for (std::vector<Carrier>& carriers : plan) {
    for (Carrier& carrier : carriers) carrier.role = network.has_roles ? carrier.role : Role::tch;
  }
  return plan;
}

void write_plan(const Network& network, const Plan& plan, const std::string& path) {
  write_file(path, format_plan(network, plan, path));
}

void require_writable_plan(const Network& network, const std::string& path) {
  require_writable(path);
  format_plan(network, Plan(network.cells.size()), path);
}

}  // namespace freqpack::fap
