// One fuzz target for each parser. Any input may be refused with an InputError; anything else is a fault.
#pragma once

#include <functional>
#include <string>
#include <vector>

namespace freqpack::test {

struct FuzzTarget {
  std::string name;
  std::string sample;  ///< Is read without an error, and starts the corpus.
  std::function<void(const std::string& path)> read;
};

const std::vector<FuzzTarget>& fuzz_targets();

/// Returns whether the bytes were accepted.
bool feed(const FuzzTarget& target, std::string_view bytes);

}  // namespace freqpack::test
