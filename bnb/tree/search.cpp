#include "bnb/tree/search.hpp"

#include <tbb/parallel_for.h>

namespace freqpack::bnb {

Search::Search(const Part& part, const SearchSettings& settings, Budget& budget)
    : part_(part), settings_(settings), unopened_(part.problem) {
  if (budget.interrupted()) {
    unopened_.offer(part.start.value_or(Solution(part.problem.columns(), 0)));
    return;
  }
  workers_.push_back(std::make_unique<Worker>(part, settings, 0));
  root_ = workers_[0]->open_root(budget);
}

double Search::bound() const {
  if (workers_.empty()) {
    const std::vector<double>& profit = part_.problem.profit;
    return std::accumulate(profit.begin(), profit.end(), 0.0,
                           [](double sum, double p) { return sum + std::max(p, 0.0); });
  }
  return std::max(incumbent().value(), part_.problem.attainable(root_ ? root_->bound : queue_.best_bound()));
}

void Search::step(Budget& budget) {
  root_ ? run_root_round(budget) : run_epoch(budget);
  queue_.prune(incumbent().target());
}

void Search::hire(int count) {
  while (size_of(workers_) < std::min(settings_.threads, count)) {
    workers_.push_back(std::make_unique<Worker>(part_, settings_, size_of(workers_)));
    workers_.back()->follow(*workers_[0]);
  }
}

void Search::run_workers(Budget& budget, const std::function<void(Worker&, Budget&)>& task) {
  const int count = size_of(workers_);
  std::vector<Budget> slices(count, budget.slice(budget.left() / count + 1));
  const auto run = [&](int w) {
    Budget own = slices[w];  // On this thread's stack, where its counter shares no cache line.
    task(*workers_[w], own);
    slices[w] = own;
  };
  count == 1 ? run(0) : tbb::parallel_for(0, count, run);
  for (const Budget& slice : slices) budget.spend(slice.spent());
  pool_results();
}

// Once rounds are long enough, other threads take over the local search, for half of the last round's ticks.
void Search::run_root_round(Budget& budget) {
  Worker& leader = *workers_[0];
  if (last_round_ticks_ > tuning::shortest_shared_round) hire(settings_.threads);
  const Ticks helping = last_round_ticks_ / 2;
  bool more = false;
  run_workers(budget, [&](Worker& worker, Budget& own) {
    if (&worker != &leader) return worker.search_near_root(helping, own);
    more = leader.tighten_root(*root_, size_of(workers_) == 1, own);
    last_round_ticks_ = own.spent();
  });
  for (int w = 1; w < size_of(workers_); ++w) workers_[w]->follow(leader);
  if (more && root_->bound >= incumbent().target()) return;
  queue_.push(std::move(*root_));
  root_.reset();
}

// Long epochs waste less at their end, but only a wide tree has the nodes for them.
void Search::run_epoch(Budget& budget) {
  hire(queue_.size());
  const Ticks ticks =
      std::min(tuning::epoch_ticks, tuning::epoch_ticks_per_node * queue_.size() / settings_.threads + 1);
  deal_nodes();
  run_workers(budget, [&](Worker& worker, Budget& own) {
    worker.explore(settings_.threads == 1 ? tuning::epoch_ticks / 3 : ticks, own);
  });
}

void Search::deal_nodes() {
  constexpr int hand = 32;
  const bool crowded = queue_.crowded();
  for (int k = 0; k < hand * size_of(workers_) && !queue_.empty(); ++k) {
    workers_[k % size_of(workers_)]->open().push(crowded ? queue_.pop_worst() : queue_.pop_best());
  }
}

void Search::pool_results() {
  Incumbent& best = workers_[0]->incumbent();
  for (const auto& worker : workers_) {
    while (!worker->open().empty()) queue_.push(worker->open().pop_worst());
    if (worker->incumbent().value() > best.value()) best = worker->incumbent();
  }
  for (const auto& worker : workers_) {
    if (worker->incumbent().value() < best.value()) worker->incumbent() = best;
  }
}

}  // namespace freqpack::bnb
