// One function a command. Each returns the exit status, and throws InputError for unusable input.
#pragma once

#include "apps/arguments.hpp"
#include "lp/support/budget.hpp"

namespace freqpack::app {

/// `watch` runs from the start of the process, as the time limit does.
int run_solve(const Arguments& arguments, const Stopwatch& watch);
int run_mip(const Arguments& arguments, const Stopwatch& watch);
int run_check(const Arguments& arguments);
int run_export(const Arguments& arguments);
int run_generate(const Arguments& arguments);
int run_convert(const Arguments& arguments);

}  // namespace freqpack::app
