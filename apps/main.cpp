#include <csignal>
#include <cstdio>
#include <new>

#include "apps/commands.hpp"
#include "freqpack/error.hpp"

namespace freqpack::app {
namespace {

constexpr int unusable_input = 2;
constexpr int internal_fault = 3;

int run(const Arguments& arguments, const Stopwatch& watch) {
  switch (arguments.command) {
    case Command::solve:
      return run_solve(arguments, watch);
    case Command::check:
      return run_check(arguments);
    case Command::mip:
      return run_mip(arguments, watch);
    case Command::export_model:
      return run_export(arguments);
    case Command::generate:
      return run_generate(arguments);
    case Command::convert:
      return run_convert(arguments);
  }
  return internal_fault;
}

int fail(int status, const char* kind, const char* cause) {
  std::fprintf(stderr, "freqpack: %s: %s\n", kind, cause);
  return status;
}

}  // namespace
}  // namespace freqpack::app

int main(int count, char** words) {
  using namespace freqpack::app;
  const freqpack::Stopwatch watch;
  std::signal(SIGXFSZ, SIG_IGN);  // A file size limit is then an error, like a full disk.
  try {
    const std::optional<Arguments> arguments = parse_arguments(count, words);
    const int status = arguments ? run(*arguments, watch) : 0;
    return std::fflush(stdout) == 0 ? status
                                    : fail(unusable_input, "error", "cannot write to standard output");
  } catch (const freqpack::InputError& error) {
    return fail(unusable_input, "error", error.what());
  } catch (const std::bad_alloc&) {
    return fail(unusable_input, "error", "the input needs more memory than there is");
  } catch (const std::exception& error) {
    return fail(internal_fault, "internal fault", error.what());
  }
}
