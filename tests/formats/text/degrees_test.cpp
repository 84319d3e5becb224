#include "formats/text/degrees.hpp"

#include "numerics/random/random.hpp"
#include "support/support.hpp"

namespace iruka::internal {
namespace {

TEST(Degrees, EveryNotationGivesThePositionBack) {
  Random random(1, Stream::trial);
  for (int trial = 0; trial < 300; ++trial) {
    const Index d = random.below(trial % 3 == 0 ? 1 : 180);
    const Index m = random.below(60);
    const Index s = 6 * random.below(10);
    const double size = static_cast<double>(3600 * d + 60 * m + s) / 3600;
    for (const std::string& text :
         {fmt::format("-{:.9f}", size), fmt::format("{:.9f}w", size), fmt::format("-{} {}.{}", d, m, s / 6),
          fmt::format("W{:03}:{:02}.{}", d, m, s / 6), fmt::format("{}°{},{}'W", d, m, s / 6),
          fmt::format("{}° {}′ {}″ W", d, m, s), fmt::format("{}-{}.{}W", d, m, s / 6),
          fmt::format("−{}º{}’{}”", d, m, s), fmt::format("西経{}度{}分{}秒", d, m, s)}) {
      EXPECT_EQ(parse_degrees(text).fault, Degrees::Fault::none) << text;
      EXPECT_NEAR(parse_degrees(text).value, -size, 1e-9) << text;
    }
  }
  EXPECT_EQ(parse_degrees("12 30 e").hemisphere, 'E');
  EXPECT_EQ(parse_degrees("12 30 e").value, 12.5);
}

TEST(Degrees, WhatHasTwoReadingsOrNoneIsAFault) {
  for (const char* text :
       {"", "N", "-35.2S", "35.12.5", "35.5 12", "1 2 3 4", "N35S", "35 12 O", "35d12m00s", "35 -"})
    EXPECT_EQ(parse_degrees(text).fault, Degrees::Fault::unreadable) << text;
  for (const char* text : {"35 60.0 S", "35°12'60\""})
    EXPECT_EQ(parse_degrees(text).fault, Degrees::Fault::sixty) << text;
}

}  // namespace
}  // namespace iruka::internal
