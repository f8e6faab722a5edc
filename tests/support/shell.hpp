#pragma once

#include <sys/wait.h>

#include <cstdio>
#include <nlohmann/json.hpp>

#include "lp/support/containers.hpp"
#include "tests/support/files.hpp"

namespace freqpack::test {

using nlohmann::json;

struct Ended {
  int status = 0;
  std::string output;
  std::string errors;
};

/// Runs commands in a folder of its own.
class Shell {
 public:
  /// `on_line` sees each line of standard output as it comes.
  Ended run(const std::string& command, const std::function<void(const std::string&)>& on_line = {}) const {
    FILE* const pipe = popen(("cd '" + folder / "" + "' && exec 2>errors.txt && " + command).c_str(), "r");
    Ended ended;
    for (std::array<char, 4096> line{}; fgets(line.data(), size_of(line), pipe) != nullptr;) {
      ended.output += line.data();
      if (on_line) on_line(line.data());
    }
    const int status = pclose(pipe);
    ended.status = WIFEXITED(status) ? WEXITSTATUS(status) : -1;
    ended.errors = read_bytes(folder / "errors.txt");
    return ended;
  }
  Ended freqpack(const std::string& arguments) const { return run("'" FREQPACK_COMMAND "' " + arguments); }
  json summary_of(const std::string& arguments, int status = 0) const {
    const Ended ended = freqpack(arguments + " --summary summary.json");
    EXPECT_EQ(ended.status, status) << ended.errors;
    return json::parse(read_bytes(folder / "summary.json"));
  }
  std::string read(const std::string& name) const { return read_bytes(folder / name); }

  Folder folder;
};

}  // namespace freqpack::test
