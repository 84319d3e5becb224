// The stage `risk`.
#include "support/lives.hpp"

namespace iruka::internal::risk {
namespace {

TEST(Risk, ProjectionsAtItsThresholdsJustMeetThem) {
  const Result risk = run("risk {} --abundance 187", porpoise());
  const auto at_threshold = [&](const char* criterion, const char* category) {
    return run("project {} --abundance 187 --mortality {}", porpoise(),
               value_of(risk, "mortality_threshold", {{"criterion", criterion}, {"category", category}}));
  };
  EXPECT_NEAR(value_of(at_threshold("A4", "EN"), "reduction"), 0.5, 1e-4);
  EXPECT_NEAR(value_of(at_threshold("E", "VU"), "p_extinct", {{"threshold", "2"}, {"years", "100"}}), 0.1,
              0.001);
  EXPECT_EQ(value_of(risk, "p_extinct", {{"threshold", "100"}, {"mortality", "0.07"}, {"abundance", "1000"}}),
            value_of(run("project {} --abundance 1000 --mortality 0.07", porpoise()), "p_extinct",
                     {{"threshold", "100"}, {"years", "100"}}));
}

}  // namespace

}  // namespace iruka::internal::risk
