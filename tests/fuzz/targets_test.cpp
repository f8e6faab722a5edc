#include "tests/fuzz/targets.hpp"

#include <gtest/gtest.h>

#include "lp/support/random.hpp"

namespace freqpack::test {
namespace {

TEST(FuzzTargets, AcceptTheirSamplesAndOnlyEverRefuseDamagedOnes) {
  for (const FuzzTarget& target : fuzz_targets()) {
    SCOPED_TRACE(target.name);
    EXPECT_TRUE(feed(target, target.sample));
    Random random(1);
    int refused = 0;
    for (int k = 0; k < 200; ++k) {
      std::string bytes = target.sample;
      bytes.replace(random.below(size_of(bytes)), random.below(4), random.below(3),
                    random.pick(target.sample));
      refused += feed(target, bytes) ? 0 : 1;
    }
    EXPECT_GT(refused, 10);
  }
}

}  // namespace
}  // namespace freqpack::test
