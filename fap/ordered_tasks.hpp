// Parallel work with a repeatable result and no barrier. A limited number of tasks is in flight. They finish
// in any order but are committed in a fixed one, and only a commit makes room for the next task. So every
// task sees the same state on every run, however the threads are timed.
#pragma once

#include <tbb/task_group.h>

#include <algorithm>
#include <cstdint>
#include <list>
#include <mutex>
#include <optional>

namespace freqpack::fap {

/// make() gives an optional task, solve(task) runs on any thread, and commit(task) follows. No two calls of
/// make() and commit() overlap. It ends when nothing is in flight and make() gives nothing.
///
/// Commits keep the order of making, except that a task lets the next `task.delay` tasks go first. That keeps
/// a long one from holding up the others.
template <class Make, class Solve, class Commit>
void run_ordered_tasks(int in_flight, const Make& make, const Solve& solve, const Commit& commit) {
  if (in_flight == 1) {
    for (auto task = make(); task; task = make()) {
      solve(*task);
      commit(*task);
    }
    return;
  }

  struct Entry {
    typename decltype(make())::value_type task;
    std::int64_t due = 0;
    bool started = false;
    bool solved = false;
  };
  std::list<Entry> entries;
  std::int64_t made = 0;
  std::mutex mutex;
  tbb::task_group group;

  const auto next_due = [&] {
    return std::min_element(entries.begin(), entries.end(),
                            [](const Entry& a, const Entry& b) { return a.due < b.due; });
  };
  // TBB runs the newest job first, so a job is not tied to a task: it takes the oldest one that waits.
  const auto refill = [&](const auto& job) {
    while (static_cast<int>(entries.size()) < in_flight) {
      auto task = make();
      if (!task) return;
      const std::int64_t due = made++ + task->delay;
      entries.push_back({std::move(*task), due});
      group.run([&job] { job(job); });
    }
  };
  const auto job = [&](const auto& self) -> void {
    std::unique_lock lock(mutex);
    Entry& entry = *std::find_if(entries.begin(), entries.end(), [](const Entry& e) { return !e.started; });
    entry.started = true;
    lock.unlock();
    solve(entry.task);
    lock.lock();
    entry.solved = true;
    for (auto due = next_due(); due != entries.end() && due->solved; due = next_due()) {
      commit(due->task);
      entries.erase(due);
      refill(self);
    }
  };
  group.run_and_wait([&] {
    const std::scoped_lock lock(mutex);
    refill(job);
  });
}

}  // namespace freqpack::fap
