#include "bnb/solve.hpp"

#include <cmath>
#include <stdexcept>

#include "bnb/cuts/registry.hpp"
#include "bnb/presolve/normalise.hpp"
#include "bnb/threads.hpp"
#include "bnb/tree/search.hpp"
#include "freqpack/error.hpp"
#include "lp/certificates.hpp"

namespace freqpack::bnb {
namespace {

std::optional<Solution> known_solution(const Problem& problem, const std::vector<bool>& given,
                                       const std::string& what) {
  if (given.empty()) return std::nullopt;
  const Solution solution(given.begin(), given.end());
  if (size_of(solution) != problem.columns() || !problem.is_feasible(solution)) {
    throw InputError("the " + what + " is not a feasible solution of the model");
  }
  return solution;
}

Part whole_problem(Problem problem, const Options& options) {
  if (!options.labels.empty()) {
    if (size_of(options.labels) != problem.columns()) throw InputError("there must be one label a column");
    problem.labels = options.labels;
  }
  Part whole;
  whole.original = sequence(problem.columns());
  whole.start = known_solution(problem, options.start, "start");
  whole.witness = known_solution(problem, options.debug_solution, "debug solution");
  whole.problem = std::move(problem);
  return whole;
}

SearchSettings settings_from(const Options& options) {
  SearchSettings settings{thread_count(options.threads), options.seed, options.bounding, {}};
  for (const std::string& name : options.cuts ? *options.cuts : default_separators()) {
    find_separator(name);
    if (std::find(settings.cuts.begin(), settings.cuts.end(), name) == settings.cuts.end())
      settings.cuts.push_back(name);
  }
  return settings;
}

/// The searches of all parts, read as one.
class Solver {
 public:
  Solver(const lp::Model& model, const Options& options, Budget& budget)
      : model_(model), options_(options), settings_(settings_from(options)), budget_(budget) {
    Normalised normalised = normalise(model);
    unit_ = normalised.unit;
    presolved_ = presolve(whole_problem(std::move(normalised.problem), options), budget);
    for (Part& part : presolved_.parts) {
      for (int i = 0; i < size_of(part.problem.rows); ++i) part.problem.rows[i].id = i;
      searches_.push_back(std::make_unique<Search>(part, settings_, budget));
    }
  }

  Result run() {
    with_threads(settings_.threads, [&] {
      while (!finished() && !budget_.interrupted() && !budget_.exhausted()) {
        for (const auto& search : searches_) {
          if (!search->finished() && !budget_.exhausted()) search->step(budget_);
        }
        if (options_.progress) options_.progress(progress());
      }
    });
    return result();
  }

 private:
  template <class Predicate>
  bool any_search(const Predicate& holds) const {
    return std::any_of(searches_.begin(), searches_.end(),
                       [&](const auto& search) { return holds(*search); });
  }
  bool infeasible() const {
    return presolved_.infeasible ||
           any_search([](const Search& s) { return s.finished() && !s.incumbent().solution(); });
  }
  bool finished() const {
    return infeasible() || !any_search([](const Search& s) { return !s.finished(); });
  }

  Progress progress() const {
    double value = infeasible() ? -infinity : presolved_.fixed_value;
    double bound = value;
    Progress now{.seconds = budget_.seconds()};
    for (const auto& search : searches_) {
      value += search->incumbent().value();
      bound += search->bound();
      for (const auto& worker : search->workers()) {
        now.nodes += worker->nodes();
        now.iterations += worker->iterations();
      }
    }
    now.objective = model_.offset + unit_ * value;
    now.bound = model_.offset + unit_ * bound;
    return now;
  }

  Result result() const {
    Result result{progress()};
    for (const std::string& name : settings_.cuts) result.separators.push_back({.name = name});
    std::vector<Solution> solutions;
    for (const auto& search : searches_) {
      for (const auto& worker : search->workers())
        add_statistics(result.separators, worker->separation().statistics());
      if (search->incumbent().solution()) solutions.push_back(*search->incumbent().solution());
      if (search->workers().empty()) continue;
      const double gap = search->workers()[0]->uncut_bound() - search->incumbent().value();
      if (std::isfinite(gap) && gap > 0) result.root_gap += gap * std::abs(unit_);
    }
    for (SeparatorStatistics& separator : result.separators) separator.root_gain *= std::abs(unit_);

    if (infeasible()) {
      result.status = Status::infeasible;
    } else if (solutions.size() == searches_.size()) {
      const Solution solution = presolved_.restore(solutions);
      const std::vector<double> values(solution.begin(), solution.end());
      if (!lp::is_feasible(model_, values)) throw std::logic_error("the restored solution breaks the model");
      result.status = finished() ? Status::optimal : Status::feasible;
      result.solution.assign(solution.begin(), solution.end());
      result.objective = lp::objective_of(model_, values);
      if (finished()) result.bound = result.objective;
    }
    return result;
  }

  const lp::Model& model_;
  const Options& options_;
  SearchSettings settings_;
  Budget& budget_;
  double unit_ = 1;
  Presolved presolved_;
  std::vector<std::unique_ptr<Search>> searches_;
};

}  // namespace

void add_statistics(std::vector<SeparatorStatistics>& total, const std::vector<SeparatorStatistics>& more) {
  for (const SeparatorStatistics& added : more) {
    auto same =
        std::find_if(total.begin(), total.end(), [&](const auto& other) { return other.name == added.name; });
    if (same == total.end()) same = total.insert(same, {.name = added.name});
    same->calls += added.calls;
    same->cuts += added.cuts;
    same->seconds += added.seconds;
    same->root_gain += added.root_gain;
  }
}

Result solve(const lp::Model& model, const Options& options, Budget& budget) {
  return Solver(model, options, budget).run();
}

Result solve(const lp::Model& model, const Options& options) {
  Budget budget(options.limits);
  return solve(model, options, budget);
}

}  // namespace freqpack::bnb
