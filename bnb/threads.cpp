#include "bnb/threads.hpp"

#include <tbb/info.h>
#include <tbb/task_arena.h>

#include <algorithm>

#include "freqpack/error.hpp"

namespace freqpack::bnb {

int thread_count(int option) {
  constexpr int most = 1024;
  if (option < 0 || option > most)
    throw InputError("the number of threads must be from 0 to " + std::to_string(most));
  return option == 0 ? tbb::info::default_concurrency() : option;
}

void with_threads(int threads, const std::function<void()>& task) {
  if (threads == 1) return task();
  tbb::task_arena(std::min(threads, tbb::info::default_concurrency())).execute(task);
}

}  // namespace freqpack::bnb
