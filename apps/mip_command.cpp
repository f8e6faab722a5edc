#include <cmath>
#include <nlohmann/json.hpp>

#include "apps/commands.hpp"
#include "apps/output.hpp"
#include "apps/progress_line.hpp"
#include "apps/signals.hpp"
#include "bnb/cuts/registry.hpp"
#include "bnb/presolve/normalise.hpp"
#include "fap/cuts/separators.hpp"
#include "freqpack/error.hpp"
#include "freqpack/lp/mps.hpp"
#include "freqpack/lp/solve.hpp"
#include "lp/mps/solution_file.hpp"

namespace freqpack::app {
namespace {

struct Answer : bnb::Progress {
  std::string status;
  std::optional<std::vector<double>> values;
  Json separators = Json::object();
};

Answer solve_relaxation(const lp::Model& model, const Limits& limits) {
  constexpr std::array names = {"optimal", "infeasible", "unbounded", "unknown"};
  const lp::Result result = lp::solve(model, limits);
  Answer answer{{infinity, infinity, 0, result.iterations}, names.at(static_cast<int>(result.status))};
  if (result.status == lp::Status::optimal) {
    answer.objective = answer.bound = result.objective;
    answer.values = result.values;
  }
  return answer;
}

Answer solve_zero_one(const lp::Model& model, const Arguments& arguments, const Limits& limits,
                      const Stopwatch& watch) {
  try {
    bnb::require_zero_one(model);
  } catch (const InputError& error) {
    throw InputError(arguments.input, std::string(error.what()) + "; --relax solves the linear program");
  }
  bnb::Options options{limits,         arguments.threads,
                       arguments.seed, arguments.bounding,
                       arguments.cuts, fap::labels_from_names(model)};
  if (!arguments.debug_solution.empty()) {
    for (const double value : lp::read_solution(model, arguments.debug_solution))
      options.debug_solution.push_back(value > 0.5);
  }
  ProgressLine line(arguments.quiet);
  options.progress = [&](const bnb::Progress& now) {
    line.update(watch.seconds(), [&] {
      return fmt::format("objective {:.10g}  bound {:.10g}  nodes {}", now.objective, now.bound, now.nodes);
    });
  };
  const bnb::Result result = bnb::solve(model, options);
  line.clear();
  if (!arguments.quiet) log_separators(result.separators, result.root_gap);

  constexpr std::array names = {"optimal", "feasible", "infeasible", "unknown"};
  Answer answer{result,
                names.at(static_cast<int>(result.status)),
                {},
                describe_separators(result.separators, result.root_gap)};
  if (std::isfinite(result.objective)) answer.values.emplace(result.solution.begin(), result.solution.end());
  return answer;
}

std::string or_dash(double value) { return std::isfinite(value) ? fmt::format("{:.12g}", value + 0.0) : "-"; }

}  // namespace

int run_mip(const Arguments& arguments, const Stopwatch& watch) {
  const std::stop_token stop = stop_on_signals();
  fap::register_network_separators();
  for (const std::string& name : arguments.cuts.value_or(std::vector<std::string>()))
    bnb::find_separator(name);
  require_outputs({arguments.output, arguments.summary}, {arguments.input});
  const lp::Model model = lp::read_mps(arguments.input);
  const Limits limits{arguments.time_limit - watch.seconds(), arguments.work_limit, stop};
  const Answer answer =
      arguments.relax ? solve_relaxation(model, limits) : solve_zero_one(model, arguments, limits, watch);

  if (answer.values && !arguments.output.empty()) lp::write_solution(model, *answer.values, arguments.output);
  write_summary(arguments.summary, {{"status", answer.status},
                                    {"objective", answer.objective + 0.0},
                                    {"bound", answer.bound + 0.0},
                                    {"nodes", answer.nodes},
                                    {"iterations", answer.iterations},
                                    {"separators", answer.separators},
                                    {"seconds", watch.seconds()}});
  print(
      "status      {}\nobjective   {}\nbound       {}\nnodes       {}\niterations  {}\nseconds     {:.3f}\n",
      answer.status, or_dash(answer.objective), or_dash(answer.bound), answer.nodes, answer.iterations,
      watch.seconds());
  return 0;
}

}  // namespace freqpack::app
