#include "support/inputs.hpp"

namespace iruka::internal::pbr {
namespace {

TEST(Pbr, FollowsWade) {
  const Result result = run("pbr --abundance 10000 --cv 0.5 --r-max 0.08 --recovery 0.4 --removals 200");
  const double n_min = 10000 / std::exp(0.842 * std::sqrt(std::log(1.25)));
  expect_close(value_of(result, "n_min"), n_min, 1e-12);
  expect_close(value_of(result, "pbr"), n_min * 0.016, 1e-12);
  expect_close(value_of(result, "removals_to_pbr"), 200 / (n_min * 0.016), 1e-12);
}

TEST(Pbr, TakesThe20thPercentileOfDraws) {
  const Key key{"abundance", total_label()};
  PbrOptions options;
  options.abundance =
      Result{.stage = "bayes", .estimates = {point(key, 35)}, .draws = {{key, 1, {60, 10, 30, 20, 50, 40}}}};
  EXPECT_EQ(value_of(iruka::pbr(options), "n_min"), 20);
}

TEST(Pbr, PrintsWhatItAssumes) {
  const Result result = run("pbr {} --r-max 0.08 --recovery 0.3", file_of(run_named("abundance $survey")));
  EXPECT_THAT(to_text(result), AllOf(testing::ContainsRegex("rate of increase[^\n]* 0\\.08\n"),
                                     testing::ContainsRegex("Recovery factor[^\n]* 0\\.3\n"),
                                     testing::ContainsRegex("Year of the abundance +2023 to 2025\n"),
                                     HasSubstr("--recovery 0.1")));
}

TEST(Pbr, RepeatsTheWarningsOfItsInput) {
  const Result survey = run_named("abundance $tiny --g0 0.5");
  const Result result = run("pbr {}", file_of(survey));
  ASSERT_EQ(result.warnings.size(), 2U);
  for (const Warning& warning : result.warnings) EXPECT_TRUE(has_warning(survey, warning.code));
}

TEST(Pbr, WarnsOfAnAbundanceOverEightYearsPastTheLastSurvey) {
  for (const int year : {2022, 2023}) {
    Result trend = run_named(fmt::format("trend $estimates --draws 40 --to {}", year));
    EXPECT_EQ(has_warning(trend, "old-estimate"), year == 2023);
    trend.warnings.clear();
    EXPECT_EQ(has_warning(run("pbr {}", file_of(trend)), "old-estimate"), year == 2023);
  }
}

TEST(Pbr, NeedsACv) { EXPECT_THAT(refusal("pbr --abundance 100"), HasSubstr("--cv")); }

}  // namespace
}  // namespace iruka::internal::pbr
