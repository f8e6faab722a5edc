#include <nlohmann/json.hpp>

#include "apps/commands.hpp"
#include "apps/output.hpp"
#include "apps/progress_line.hpp"
#include "apps/signals.hpp"
#include "fap/generator.hpp"
#include "fap/io/formats.hpp"
#include "freqpack/error.hpp"
#include "freqpack/lp/mps.hpp"
#include "lp/support/output_file.hpp"

namespace freqpack::app {
namespace {

void note(const std::string& text) { std::fprintf(stderr, "note: %s\n", text.c_str()); }

std::string relations_of(const Arguments& arguments) {
  return fap::relations_path(arguments.input, arguments.reading);
}

fap::Network read_instance(const Arguments& arguments) {
  fap::ReadOptions reading = arguments.reading;
  if (!arguments.quiet) reading.note = note;
  fap::Network network = fap::read_network(arguments.input, reading);
  if (arguments.handover_separation) network.handover_separation = *arguments.handover_separation;
  return network;
}

fap::Plan read_start(const fap::Network& network, const std::string& path) {
  fap::Plan plan = fap::read_plan(network, path);
  const fap::Measures measures = fap::check(network, plan);
  if (measures.violations > 0)
    throw InputError(path, "the start plan is not valid: " + measures.broken_rules[0]);
  return plan;
}

Json describe(const fap::Network& network, const fap::Measures& measures) {
  Json summary = {{"cells", network.cells.size()},       {"demand", measures.demand},
                  {"unsatisfied", measures.unsatisfied}, {"uncovered", measures.uncovered},
                  {"channels", measures.channels},       {"interference", measures.interference},
                  {"violations", measures.violations}};
  if (measures.blocking) summary["blocking"] = *measures.blocking;
  return summary;
}

/// In the manner of the paper's Table 1.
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

std::vector<std::string> names_of(const fap::Network& network, const std::vector<int>& cells) {
  std::vector<std::string> names(cells.size());
  std::transform(cells.begin(), cells.end(), names.begin(), [&](int c) { return network.cells[c].name; });
  return names;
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

std::string describe(const fap::Progress& now, fap::Objective objective) {
  if (objective == fap::Objective::span && now.objective)
    return fmt::format("channels {}  bound {}  unsatisfied {}", *now.objective, now.objective_bound,
                       now.unsatisfied);
  return fmt::format("unsatisfied {}  uncovered {}  bound {}  subproblems {}", now.unsatisfied, now.uncovered,
                     now.lower_bound, now.subproblems);
}

std::string describe_bound(const fap::Result& result, fap::Objective objective) {
  const std::string unmet = fmt::format("every plan leaves at least {} unsatisfied", result.lower_bound);
  if (objective == fap::Objective::demand) return unmet;
  if (result.measures.unsatisfied > 0)
    return "demand is not met within the channel lists and limits, so this is the best partial plan; " +
           unmet;
  return fmt::format("every plan that meets all demand takes at least {} channels", result.objective_bound);
}

fap::Options solve_options(const Arguments& arguments, const fap::Network& network) {
  fap::Options options;
  options.objective = arguments.objective;
  options.method = arguments.method;
  options.coverage_penalty = arguments.coverage_penalty;
  if (!arguments.plan.empty()) options.start = read_start(network, arguments.plan);
  options.limits.work = arguments.work_limit;
  options.threads = arguments.threads;
  options.seed = arguments.seed;
  options.subnet_size = arguments.subnet_size;
  options.grow_subnets = arguments.grow_subnets;
  options.cuts = arguments.cuts;
  options.subproblem_folder = arguments.subproblem_folder;
  return options;
}

}  // namespace

int run_solve(const Arguments& arguments, const Stopwatch& watch) {
  const std::stop_token stop = stop_on_signals();
  require_outputs({arguments.output, arguments.summary}, {arguments.input, relations_of(arguments)});
  require_outputs({arguments.summary}, {arguments.plan});
  const fap::Network network = read_instance(arguments);
  if (!arguments.output.empty()) fap::require_writable_plan(network, arguments.output);

  fap::Options options = solve_options(arguments, network);
  ProgressLine line(arguments.quiet);
  options.progress = [&](const fap::Progress& now) {
    line.update(watch.seconds(), [&] { return describe(now, arguments.objective); });
  };
  options.limits.stop = stop;
  options.limits.seconds = arguments.time_limit - watch.seconds();
  const fap::Result result = fap::solve(network, options);
  line.clear();

  if (!arguments.output.empty()) fap::write_plan(network, result.plan, arguments.output);
  const char* const status = result.optimal ? "optimal" : "feasible";
  Json summary = {{"status", status}};
  summary.update(describe(network, result.measures));
  summary.update({{"lower_bound", static_cast<int>(result.objective_bound)},
                  {"unsatisfied_bound", result.lower_bound},
                  {"bottlenecks", describe_bottlenecks(network, result.bottlenecks)},
                  {"subproblems", result.subproblems},
                  {"separators", describe_separators(result.separators, result.root_gap)},
                  {"seconds", watch.seconds()}});
  write_summary(arguments.summary, summary);

  if (!arguments.quiet) log_separators(result.separators, result.root_gap);
  print_table(network, {{"start", &result.first_measures}, {"result", &result.measures}});
  print("{} after {:.2f} s and {} subproblems; {}\n", status, watch.seconds(), result.subproblems,
        describe_bound(result, arguments.objective));
  print_bottlenecks(network, result.bottlenecks);
  if (arguments.output.empty() && !arguments.quiet) note("the plan is only written with -o PLAN");
  return 0;
}

int run_check(const Arguments& arguments) {
  require_outputs({arguments.summary}, {arguments.input, relations_of(arguments), arguments.plan});
  const fap::Network network = read_instance(arguments);
  const fap::Measures measures = fap::check(network, fap::read_plan(network, arguments.plan));
  write_summary(arguments.summary, describe(network, measures));
  for (const std::string& rule : measures.broken_rules) print("{}\n", rule);
  const std::int64_t unlisted = measures.violations - size_of(measures.broken_rules);
  if (unlisted > 0) print("and {} more\n", unlisted);
  print_table(network, {{"plan", &measures}});
  print("{}: {} violations\n", measures.violations == 0 ? "valid" : "invalid", measures.violations);
  return measures.violations == 0 ? 0 : 1;
}

int run_export(const Arguments& arguments) {
  require_outputs({arguments.output}, {arguments.input, relations_of(arguments)});
  const lp::Model model = fap::whole_network_model(
      read_instance(arguments), arguments.coverage_penalty.value_or(0), arguments.formulation);
  lp::write_mps(model, arguments.output);
  print("wrote {} columns and {} rows to {}\n", model.columns.size(), model.rows.size(), arguments.output);
  return 0;
}

int run_generate(const Arguments& arguments) {
  make_folder(arguments.output);
  const fap::Network network = fap::generate_network(arguments.cells, arguments.seed);
  fap::write_tables(network, arguments.output);
  print("wrote {} cells and {} relations to {}\n", network.cells.size(), network.relations.size(),
        arguments.output);
  return 0;
}

}  // namespace freqpack::app
