#pragma once

#include <stdexcept>
#include <string>

namespace freqpack {

/// Unusable input, options or output path. what() reads "file:line: cause", as far as these are known.
class InputError : public std::runtime_error {
 public:
  explicit InputError(const std::string& cause) : std::runtime_error(cause) {}
  InputError(const std::string& file, const std::string& cause) : InputError(file + ": " + cause) {}
  InputError(const std::string& file, int line, const std::string& cause)
      : InputError(file + ":" + std::to_string(line), cause) {}
};

}  // namespace freqpack
