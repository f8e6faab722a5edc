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
  if (!root_) {
    run_epoch(budget);
  } else if (!workers_[0]->tighten_root(*root_, budget)) {
    queue_.push(std::move(*root_));
    root_.reset();
  }
  queue_.prune(incumbent().target());
}

void Search::run_epoch(Budget& budget) {
  // More workers join as the tree grows wide enough for them.
  while (size_of(workers_) < std::min(settings_.threads, queue_.size())) {
    workers_.push_back(std::make_unique<Worker>(part_, settings_, size_of(workers_)));
    workers_.back()->copy_root(*workers_[0]);
    pool_results();
  }
  const int count = size_of(workers_);
  const bool narrow = queue_.size() < 2 * settings_.threads && settings_.threads > 1;
  const Ticks ticks = narrow ? tuning::epoch_ticks / 10 : tuning::epoch_ticks;
  deal_nodes();
  std::vector<Budget> slices(count, budget.slice(budget.left() / count + 1));
  const auto explore = [&](int w) {
    Budget own = slices[w];  // On this thread's stack, where its counter shares no cache line.
    workers_[w]->explore(ticks, own);
    slices[w] = own;
  };
  if (count == 1) {
    explore(0);
  } else {
    tbb::parallel_for(0, count, explore);
  }
  for (const Budget& slice : slices) budget.spend(slice.spent());
  pool_results();
}

void Search::deal_nodes() {
  constexpr int hand = 32;
  const bool crowded = queue_.crowded();
  for (int k = 0; k < hand * size_of(workers_) && !queue_.empty(); ++k) {
    workers_[k % size_of(workers_)]->open().push(crowded ? queue_.pop_worst() : queue_.pop_best());
  }
}

void Search::pool_results() {
  for (const auto& worker : workers_) {
    while (!worker->open().empty()) queue_.push(worker->open().pop_worst());
    if (size_of(workers_) == 1) return;
    const std::vector<const Row*> cuts = worker->pool().take_new();
    for (const auto& other : workers_) {
      if (other == worker) continue;
      for (const Row* cut : cuts) other->pool().adopt(cut);
      if (worker->incumbent().value() > other->incumbent().value()) other->incumbent() = worker->incumbent();
    }
  }
}

}  // namespace freqpack::bnb
