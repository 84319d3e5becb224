// The stage `project`.
#include "support/lives.hpp"

namespace iruka::internal::project {
namespace {

TEST(Project, AFixedLifeHasItsClosedForm) {
  const Result result = run("project {} --abundance 1000 --mortality 0.07", file_of(simple_life, ".toml"));
  const double growth = 0.9 * std::sqrt(1.25) * 0.93;
  expect_close(value_of(result, "red_list", {{"criterion", "A4"}, {"category", "CR"}}),
               1 - std::pow(growth, 30), 1e-9);
  EXPECT_EQ(value_of(result, "time_to_extinction", {{"threshold", "2"}}),
            std::ceil(std::log(0.002) / std::log(growth)));
  EXPECT_EQ(value_of(result, "red_list", {{"criterion", "E"}, {"category", "VU"}}), 1);
}

// With a horizon of one year, each trial's reduction is 1 - 0.9 sqrt(1.25) (1 - mortality).
TEST(Project, EachTrialFallsInOneBandOfReduction) {
  const std::map<std::string, double> mortalities{{"none", 0.3}, {"VU", 0.5}, {"EN", 0.8}, {"CR", 0.81}};
  for (const auto& [band, mortality] : mortalities) {
    const Result result = run("project {} --abundance 1000 --horizon 1 --mortality {}",
                              file_of(simple_life, ".toml"), mortality);
    for (const auto& other : mortalities)
      EXPECT_EQ(value_of(result, "p_category", {{"category", other.first}}), other.first == band ? 1 : 0)
          << band;
  }
}

TEST(Project, ATargetAgeKeepsTheOverallRate) {
  const Result result = run("project {} --abundance 1000 --mortality 0.1 --target-age 0 --target-ratio 3",
                            file_of(simple_life, ".toml"));
  const double young = 1 / (1 + 1 / std::sqrt(1.25));
  const double base = 0.1 / (1 + 2 * young);
  expect_close(value_of(result, "growth"), 0.9 * std::sqrt(1.25 * (1 - 3 * base) * (1 - base)), 1e-9);
}

TEST(Project, TakesAnAbundanceResult) {
  const Result survey = run("abundance {}", example("first-survey/simulated-sightings.csv"));
  const Estimate start =
      run("project {} --abundance {} --bycatch 100 --trials 5000", porpoise(), file_of(survey))
          .at("abundance", {{"year", "0"}});
  expect_close(start.mean, total(survey), 0.01);
  expect_close(start.cv, *survey.at("abundance", total_label()).cv, 0.05);
  EXPECT_THAT(refusal("project {} --abundance 100 --mortality 8.1", porpoise()), HasSubstr("0.081"));
}

}  // namespace

}  // namespace iruka::internal::project
