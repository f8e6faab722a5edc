// The entry points of libFuzzer. FREQPACK_FUZZ_TARGET names the parser. Without it, the program writes each
// target's sample into a folder of that name, and ends.
#include <cstdint>
#include <filesystem>
#include <fstream>

#include "tests/fuzz/targets.hpp"

namespace {
const freqpack::test::FuzzTarget* chosen = nullptr;
}

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerInitialize(int* /*count*/, char*** /*words*/) {
  const char* const name = std::getenv("FREQPACK_FUZZ_TARGET");
  for (const freqpack::test::FuzzTarget& target : freqpack::test::fuzz_targets()) {
    if (name == nullptr) {
      std::filesystem::create_directory(target.name);
      std::ofstream(target.name + "/sample") << target.sample;
    } else if (target.name == name) {
      chosen = &target;
    }
  }
  if (chosen == nullptr) std::exit(name == nullptr ? 0 : 2);
  return 0;
}

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  freqpack::test::feed(*chosen, {reinterpret_cast<const char*>(data), size});
  return 0;
}
