#pragma once

#include <unistd.h>

#include <cstdio>
#include <string>

namespace freqpack::app {

/// Progress on standard error: one line that is rewritten on a terminal, and a line a second elsewhere.
class ProgressLine {
 public:
  explicit ProgressLine(bool quiet) : quiet_(quiet) {}
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine() { clear(); }

  /// Calls `describe` only if it is time to show something.
  template <class Describe>
  void update(double seconds, const Describe& describe) {
    if (quiet_ || seconds < next_) return;
    next_ = seconds + (terminal_ ? 0.1 : 1);
    const std::string text = describe();
    std::fprintf(stderr, terminal_ ? "\r%7.1f s  %s\033[K" : "%7.1f s  %s\n", seconds, text.c_str());
    drawn_ = terminal_;
  }

  void clear() {
    if (drawn_) std::fputs("\r\033[K", stderr);
    drawn_ = false;
  }

 private:
  bool quiet_;
  bool terminal_ = isatty(STDERR_FILENO) != 0;
  bool drawn_ = false;
  double next_ = 0;
};

}  // namespace freqpack::app
