#include <nlohmann/json.hpp>

#include "apps/commands.hpp"
#include "apps/networks.hpp"
#include "apps/progress_line.hpp"
#include "apps/replanning.hpp"
#include "apps/signals.hpp"
#include "fap/report/report.hpp"
#include "freqpack/error.hpp"
#include "lp/support/output_file.hpp"

namespace freqpack::app {
namespace {

using fap::Objective;

const char* name_of(Objective objective) {
  switch (objective) {
    case Objective::demand:
      return "unmet carriers";
    case Objective::span:
      return "channels";
    case Objective::interference:
      return "interference";
    case Objective::blocking:
      return "blocking";
    case Objective::changes:
      break;
  }
  return "changes";
}

std::string describe_progress(const fap::Progress& now, Objective objective) {
  if (objective != Objective::demand && now.objective) {
    return fmt::format("{} {:.6g}  bound {:.6g}  unsatisfied {}", name_of(objective), *now.objective,
                       now.objective_bound, now.unsatisfied);
  }
  return fmt::format("unsatisfied {}  uncovered {}  bound {}  subproblems {}", now.unsatisfied, now.uncovered,
                     now.lower_bound, now.subproblems);
}

std::string describe_bound(const fap::Result& result, Objective objective) {
  std::string unmet = fmt::format("every plan leaves at least {} unsatisfied", result.lower_bound);
  if (objective == Objective::demand) return unmet;
  if (objective == Objective::blocking)
    return fmt::format("every plan blocks at least {:.2f}%", 100 * result.objective_bound);
  if (result.measures.unsatisfied > 0)
    return "demand is not met, so this is the best partial plan found; " + unmet;
  return fmt::format("every plan that meets all demand has at least {:.6g} {}", result.objective_bound,
                     name_of(objective));
}

fap::Options solve_options(const Arguments& arguments) {
  fap::Options options;
  options.objective = arguments.min_changes ? Objective::changes : arguments.objective;
  options.method = arguments.method;
  options.coverage_penalty = arguments.coverage_penalty;
  options.limits.work = arguments.work_limit;
  options.threads = arguments.threads;
  options.seed = arguments.seed;
  options.subnet_size = arguments.subnet_size;
  options.grow_subnets = arguments.grow_subnets;
  options.cuts = arguments.cuts;
  options.subproblem_folder = arguments.subproblem_folder;
  return options;
}

/// The run goes on if a checkpoint cannot be written, since the last write may still succeed.
std::function<void(const fap::Plan&)> checkpoint_writer(const Replanning& replanning,
                                                        const std::string& path) {
  if (path.empty() || is_stream(path)) return nullptr;
  return [&replanning, path, failed = false](const fap::Plan& plan) mutable {
    try {
      replanning.write_plan(plan, path);
    } catch (const InputError& error) {
      if (!std::exchange(failed, true))
        note(std::string("the best plan so far is not saved: ") + error.what());
    }
  };
}

/// Moments less than a hundredth of the time apart merge, which keeps the history short.
void remember(std::vector<fap::Moment>& history, fap::Moment now) {
  if (!history.empty() && history.back().value == now.value && history.back().bound == now.bound) return;
  if (history.size() > 1 && history[history.size() - 2].seconds > 0.99 * now.seconds) history.pop_back();
  history.push_back(now);
}

Json summarise(const fap::Network& network, const fap::Result& result, Objective objective) {
  // With the fewest changes, the objective is still demand.
  Json bound = objective == Objective::span ? static_cast<int>(result.objective_bound) : result.lower_bound;
  if (objective == Objective::interference || objective == Objective::blocking)
    bound = result.objective_bound;
  Json summary = {{"status", result.optimal ? "optimal" : "feasible"}};
  summary.update(describe(network, result.measures));
  summary.update({{"lower_bound", bound},
                  {"unsatisfied_bound", result.lower_bound},
                  {"bottlenecks", describe_bottlenecks(network, result.bottlenecks)},
                  {"subproblems", result.subproblems},
                  {"separators", describe_separators(result.separators, result.root_gap)}});
  return summary;
}

void give_hints(const Arguments& arguments, const fap::Result& result, Objective objective) {
  if (arguments.output.empty()) note("the plan is only written with -o PLAN");
  if (objective == Objective::demand && result.measures.unsatisfied == 0 && result.measures.interference > 0)
    note("all demand is met; to minimise the interference too, run again with --objective interference");
}

}  // namespace

int run_solve(const Arguments& arguments, const Stopwatch& watch) {
  const std::stop_token stop = stop_on_signals();
  const std::string changes = changes_path(arguments);
  require_outputs({arguments.output, arguments.summary, arguments.report, changes},
                  instance_files(arguments));
  require_outputs({arguments.summary, arguments.report, changes}, {arguments.plan});
  const fap::Network network = read_instance(arguments);
  if (!arguments.output.empty()) fap::require_writable_plan(network, arguments.output);
  const Replanning replanning(arguments, network);

  fap::Options options = solve_options(arguments);
  options.start = replanning.start();
  options.checkpoint = checkpoint_writer(replanning, arguments.output);
  ProgressLine line(arguments.quiet);
  std::vector<fap::Moment> history;
  options.progress = [&](const fap::Progress& now) {
    line.update(watch.seconds(), [&] { return describe_progress(now, options.objective); });
    if (now.objective) remember(history, {watch.seconds(), *now.objective, now.objective_bound});
  };
  options.limits.stop = stop;
  options.limits.seconds = arguments.time_limit - watch.seconds();
  const fap::Result result = fap::solve(replanning.network(), options);
  line.clear();

  if (!arguments.output.empty()) replanning.write_plan(result.plan, arguments.output);
  history.push_back({watch.seconds(), result.objective, result.objective_bound});
  Json summary = summarise(network, result, options.objective);
  const std::string account = replanning.account_for(result.plan, summary);
  if (!arguments.report.empty()) {
    write_file(arguments.report, fap::format_report(network, result.plan, result.measures,
                                                    fap::Proof{name_of(options.objective), result.objective,
                                                               result.objective_bound, result.optimal,
                                                               result.bottlenecks, std::move(history)}));
  }
  summary["seconds"] = watch.seconds();
  write_summary(arguments.summary, summary);

  if (!arguments.quiet) log_separators(result.separators, result.root_gap);
  print_table(network, {{"start", &result.first_measures}, {"result", &result.measures}});
  print("{} after {:.2f} s and {} subproblems; {}\n", result.optimal ? "optimal" : "feasible",
        watch.seconds(), result.subproblems, describe_bound(result, options.objective));
  print_bottlenecks(network, result.bottlenecks);
  print("{}", account);
  if (!arguments.quiet) give_hints(arguments, result, options.objective);
  return 0;
}

}  // namespace freqpack::app
