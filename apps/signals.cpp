#include "apps/signals.hpp"

#include <csignal>
#include <cstdlib>
#include <thread>

#include "lp/support/budget.hpp"

namespace freqpack::app {

// A stop source may not be used in a signal handler, so a thread waits for the signals instead.
std::stop_token stop_on_signals() {
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGINT);
  sigaddset(&signals, SIGTERM);
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  // A reader that goes away must not cost the plan.
  std::signal(SIGPIPE, SIG_IGN);

  const std::stop_source source;
  std::thread([signals, source] {
    int signal = 0;
    sigwait(&signals, &signal);
    source.request_stop();
    // Tools such as timeout signal the process and its group, which arrives twice.
    const Stopwatch since_first;
    do {
      sigwait(&signals, &signal);
    } while (since_first.seconds() < 1);
    constexpr int killed_by_signal = 128;
    std::_Exit(killed_by_signal + signal);
  }).detach();
  return source.get_token();
}

}  // namespace freqpack::app
