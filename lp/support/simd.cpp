#include "lp/support/simd.hpp"

#include <cstdlib>
#include <string_view>

namespace freqpack::simd {

Level detect() {
#if defined(__x86_64__)
  const char* const setting = std::getenv("FREQPACK_SIMD");
  const std::string_view cap = setting != nullptr ? setting : "";
  const bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2");
  const bool avx512 = __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512bw") &&
                      __builtin_cpu_supports("avx512dq");
  if (avx2 && cap != "portable") return avx512 && cap != "avx2" ? Level::avx512 : Level::avx2;
#endif
  return Level::portable;
}

}  // namespace freqpack::simd
