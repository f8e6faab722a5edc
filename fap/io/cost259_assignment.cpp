#include <set>

#include "fap/io/cost259_tokens.hpp"
#include "fap/io/plan_file.hpp"
#include "fap/model/rules.hpp"
#include "fap/tuning.hpp"

namespace freqpack::fap {
namespace {

void read_carriers(Tokens& tokens, PlanBuilder& builder) {
  tokens.expect('{');
  for (Role role = Role::bcch; tokens.skip('('); role = Role::tch) {
    const int channel = tokens.skip('-') ? -1 : tokens.whole("a channel", limit::channel);
    tokens.expect(',');
    const bool fixed = tokens.word() == "0";
    if (channel >= 0) builder.add({channel, role}, fixed, tokens.source());
    tokens.expect(')');
  }
  tokens.skip(';');
  tokens.expect('}');
}

std::string token(const std::string& name) {
  return !name.empty() && std::none_of(name.begin(), name.end(), Tokens::ends_word) ? name : "|" + name + "|";
}

}  // namespace

void read_assignment(const TextFile& file, PlanBuilder& builder) {
  Tokens tokens(file);
  for (std::string_view section = tokens.word(); section != "CELLS"; section = tokens.word()) {
    if (section == "FORMAT") {
      tokens.read_format("ASSIGNMENT");
      continue;
    }
    tokens.expect('{');
    while (!tokens.skip('}')) tokens.skip_field();
  }
  std::set<std::string_view> listed;
  tokens.expect('{');
  while (!tokens.skip('}')) {
    const std::string_view name = tokens.word();
    builder.open_cell(name, tokens.source());
    if (!listed.insert(name).second) tokens.source().fail("cell " + quote(name) + " is listed twice");
    read_carriers(tokens, builder);
  }
  if (!tokens.at_end()) {
    const std::string_view extra = tokens.take();
    tokens.source().fail("unexpected " + quote(extra) + " after the last section");
  }
}

std::string format_assignment(const Network& network, const PlanFile& file) {
  const Plan& plan = file.plan;
  std::string id = network.name;
  std::erase(id, '|');
  std::string text =
      "FORMAT {\n  TYPE ASSIGNMENT;\n  VERSION 1.0;\n}\nGENERAL_INFORMATION {\n  SCENARIO_ID " + token(id) +
      ";\n  NAME |freqpack|;\n}\nCELLS {\n";
  for (int c = 0; c < size_of(plan); ++c) {
    const Cell& cell = network.cells[c];
    if (cell.name.find('|') != std::string::npos) {
      fail_at_cell(network, c,
                   "the name " + quote(cell.name) + " cannot stand in a COST 259 assignment: write CSV");
    }
    if (cell.demand == 0 && plan[c].empty()) continue;
    std::vector<Carrier> carriers = plan[c];
    const auto bcch = std::stable_partition(carriers.begin(), carriers.end(),
                                            [](Carrier carrier) { return carrier.role == Role::bcch; }) -
                      carriers.begin();
    if (network.has_roles && bcch > 1)
      fail_at_cell(
          network, c,
          "the plan gives cell " + quote(cell.name) + " two BCCHs, which a COST 259 assignment cannot hold");
    const bool lacks_bcch = network.has_roles && bcch == 0 && !carriers.empty();
    text.append("  ").append(token(cell.name)).append(lacks_bcch ? " { (-, +)" : " {");
    for (const Carrier carrier : carriers) {
      const bool fixed =
          is_flagged(file, c, carrier.channel) ||
          std::find(cell.prescribed.begin(), cell.prescribed.end(), carrier.channel) != cell.prescribed.end();
      text.append(" (").append(std::to_string(carrier.channel)).append(fixed ? ", 0)" : ", +)");
    }
    for (int k = size_of(carriers) + (lacks_bcch ? 1 : 0); k < cell.demand; ++k) text += " (-, +)";
    text += "; }\n";
  }
  return text + "}\n";
}

}  // namespace freqpack::fap
