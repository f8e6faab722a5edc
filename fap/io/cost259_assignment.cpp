#include "fap/io/cost259_tokens.hpp"
#include "fap/io/formats.hpp"
#include "fap/model/rules.hpp"
#include "fap/tuning.hpp"

namespace freqpack::fap {
namespace {

void read_carriers(Tokens& tokens, std::vector<Carrier>& carriers) {
  tokens.expect('{');
  for (Role role = Role::bcch; tokens.skip('('); role = Role::tch) {
    if (!tokens.skip('-')) carriers.push_back({tokens.whole("a channel", limit::channel), role});
    tokens.expect(',');
    tokens.word();  // Free or fixed.
    tokens.expect(')');
  }
  tokens.skip(';');
  tokens.expect('}');
}

std::string token(const std::string& name) {
  return !name.empty() && std::none_of(name.begin(), name.end(), Tokens::ends_word) ? name : "|" + name + "|";
}

}  // namespace

Plan read_assignment(const Network& network, const TextFile& file) {
  Tokens tokens(file);
  for (std::string_view section = tokens.word(); section != "CELLS"; section = tokens.word()) {
    if (section == "FORMAT") {
      tokens.read_format("ASSIGNMENT");
      continue;
    }
    tokens.expect('{');
    while (!tokens.skip('}')) tokens.skip_field();
  }
  const CellIndex index(network);
  Plan plan(network.cells.size());
  std::vector<bool> listed(plan.size(), false);
  tokens.expect('{');
  while (!tokens.skip('}')) {
    const std::string_view name = tokens.word();
    const int c = index.find(name, tokens.source());
    if (listed[c]) tokens.source().fail("cell " + quote(name) + " is listed twice");
    listed[c] = true;
    read_carriers(tokens, plan[c]);
  }
  if (!tokens.at_end()) {
    const std::string_view extra = tokens.take();
    tokens.source().fail("unexpected " + quote(extra) + " after the last section");
  }
  return plan;
}

std::string format_assignment(const Network& network, const Plan& plan) {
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
    std::stable_partition(carriers.begin(), carriers.end(),
                          [](Carrier carrier) { return carrier.role == Role::bcch; });
    text.append("  ").append(token(cell.name)).append(" {");
    for (const Carrier carrier : carriers) {
      const bool fixed =
          std::find(cell.prescribed.begin(), cell.prescribed.end(), carrier.channel) != cell.prescribed.end();
      text.append(" (").append(std::to_string(carrier.channel)).append(fixed ? ", 0)" : ", +)");
    }
    for (int k = size_of(carriers); k < cell.demand; ++k) text += " (-, +)";
    text += "; }\n";
  }
  return text + "}\n";
}

}  // namespace freqpack::fap
