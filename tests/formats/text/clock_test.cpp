#include "formats/text/clock.hpp"

#include "numerics/random/random.hpp"
#include "support/support.hpp"

namespace iruka::internal {
namespace {

TEST(Clock, EveryNotationGivesTheTimeBack) {
  Random random(1, Stream::trial);
  for (int trial = 0; trial < 300; ++trial) {
    const Index h = random.below(24);
    const Index m = random.below(60);
    const Index s = random.below(60);
    const auto seconds = static_cast<double>(3600 * h + 60 * m + s);
    for (const std::string& text :
         {fmt::format("{}:{:02}:{:02}", h, m, s), fmt::format("{:02}.{:02}.{:02}", h, m, s),
          fmt::format("{}", 10000 * h + 100 * m + s),
          fmt::format("1 March 2024 {}:{:02}:{:02} {}", (h + 11) % 12 + 1, m, s, h < 12 ? "AM" : "p.m."),
          fmt::format("2024-03-01T{:02}:{:02}:{:02}.000Z", h, m, s),
          fmt::format("20240301T{:02}{:02}{:02}", h, m, s), fmt::format("{:.10f}", seconds / 86400),
          fmt::format("{:.10f}", 45000 + seconds / 86400)})
      EXPECT_EQ(parse_clock(split_stamp(text).clock, true).value_or(ClockTime{-1}).seconds, seconds) << text;
  }
  EXPECT_EQ(parse_clock("630", false)->seconds, 6.5 * 3600);
}

TEST(Clock, ReadsZonesAndRefusesWhatIsInDoubt) {
  EXPECT_EQ(parse_clock("06:00", false)->utc_offset, std::nullopt);
  EXPECT_EQ(parse_clock("06:00 UTC", false)->utc_offset, 0);
  EXPECT_EQ(parse_clock("06:00-03:30", false)->utc_offset, -3.5 * 3600);
  EXPECT_EQ(parse_clock("06:00 +0900", false)->utc_offset, 9 * 3600);
  for (const char* text :
       {"", "06.30", "6:5", "06:60", "25:00", "13:00 PM", "06:00 JST", "06:00+30", "2024-03-01"})
    EXPECT_FALSE(parse_clock(text, false)) << text;
}

}  // namespace
}  // namespace iruka::internal
