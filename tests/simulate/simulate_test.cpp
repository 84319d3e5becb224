#include <filesystem>
#include <numbers>

#include "support/surveys.hpp"

namespace iruka::internal::simulate {
namespace {

Result study(const std::string& design, int replicates, const std::string& more = "") {
  return run("simulate {}/validation/{}.toml --replicates {} {}", IRUKA_ROOT, design, replicates, more);
}

// Within three and a half binomial SEs.
void expect_share(double found, double nominal, int replicates) {
  EXPECT_NEAR(found, nominal, 3.5 * std::sqrt(nominal * (1 - nominal) / replicates));
}

TEST(Simulate, TheExamplesFilesComeFromTheirDesigns) {
  int designs = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(example(""))) {
    const std::string path = entry.path();
    if (!entry.path().filename().string().starts_with("design-")) continue;
    ++designs;
    EXPECT_EQ(contents(simulated(contents(path))),
              contents(replaced(replaced(path, "/design-", "/simulated-"), ".toml", ".csv")))
        << path;
  }
  EXPECT_EQ(designs, 7);
}

TEST(Simulate, SightingsFollowTheDesign) {
  const Survey survey =
      survey_of(simulated(survey_design(20000, "key = 'hn'\nscale = 0.4\ng0 = 0.5\nsize = {mean = 5}")), {});
  EXPECT_NEAR(static_cast<double>(survey.count()), 20000, 4 * std::sqrt(20000));
  expect_close(to_vector(survey.distances()).mean(), 0.4 * std::sqrt(2 / std::numbers::pi), 0.02);
}

TEST(Simulate, SizeBiasShowsAndItsRemedyWorks) {
  const std::string design =
      file_of(survey_design(200,
                            "key = 'hn'\nscale = 0.7\nsize = {mean = 10, bias = 0.4}\nfit = [{name = "
                            "'plain', stage = 'abundance', key = 'hn'}, {name = 'sized', stage = "
                            "'abundance', key = 'hn', scale = 'log(size)'}]"),
              ".toml");
  const Result result = run("simulate {} --replicates 100", design);
  EXPECT_GT(value_of(result, "bias", {{"fit", "plain"}, {"of", "school_size"}}), 0.15);
  EXPECT_NEAR(value_of(result, "bias", {{"fit", "sized"}, {"of", "school_size"}}), 0, 0.04);
}

TEST(Validation, IntervalsCoverAndNminIsThe20thPercentile) {
  const Result survey = run("simulate {} --replicates 400", file_of(survey_design(100), ".toml"));
  expect_share(value_of(survey, "coverage", {{"of", "abundance"}}), 0.95, 400);
  expect_share(value_of(survey, "n_min_below"), 0.8, 400);
  expect_share(value_of(study("double-platform", 200, "--set sightings=200"), "coverage", {{"of", "g0 1"}}),
               0.95, 200);
  expect_share(value_of(study("survival", 200), "coverage", {{"of", "survival"}}), 0.95, 200);
  expect_share(value_of(study("combine", 200), "coverage", {{"fit", "default"}, {"of", "additional_sd"}}),
               0.95, 200);
}

TEST(Validation, RanksAreUniform) {
  for (const std::string stage : {"bayes", "trend", "mortality"}) {
    const Result result =
        study("calibrate-" + stage, 60,
              "--set 'fit = {stage = \"" + stage + "\", draws = 200, chains = 1, warmup = 200}'");
    ASSERT_GE(rows_of(result, "rank_uniformity").size(), 3U);
    for (const Estimate* row : rows_of(result, "rank_uniformity"))
      EXPECT_GT(row->p_value, 0.001) << describe(row->labels);
  }
}

TEST(Validation, AWrongPriorShowsInTheRanks) {
  const Result result =
      study("calibrate-mortality", 60,
            "--set 'fit = {growth-prior = \"weibull:118.734,1.03\", draws = 200, chains = 1}'");
  EXPECT_LT(result.at("rank_uniformity", {{"of", "natural_growth"}}).p_value, 0.001);
}

TEST(Simulate, FailuresAreCounted) {
  const Result result = run("simulate {} --replicates 300", file_of(survey_design(2), ".toml"));
  // A half-normal needs two sightings.
  expect_share(value_of(result, "failures"), 3 * std::exp(-2), 300);
  EXPECT_TRUE(has_warning(result, "failed-replicates"));
}

TEST(Simulate, TakesItsDesignFromAFit) {
  const Result survey =
      run("abundance {} --truncation 2.5 --distance-unit km --effort-unit nmi --area-unit km2",
          example("first-survey/simulated-sightings.csv"));
  const Result again = run("simulate {} --replicates 200", file_of(survey));
  expect_close(value_of(again, "truth", {{"of", "abundance"}}), total(survey), 1e-4);
  EXPECT_NEAR(value_of(again, "bias", {{"of", "abundance"}}), 0, 0.05);
  expect_close(value_of(again, "rmse", {{"of", "abundance"}}), *survey.at("abundance", total_label()).cv,
               0.3);

  const Result survival =
      run("survival {} --phi 1 --p 1", example("amakusa-dolphins/simulated-histories.csv"));
  expect_close(value_of(run("simulate {} --replicates 200", file_of(survival)), "rmse", {{"of", "survival"}}),
               *survival.at("survival").cv, 0.2);
}

TEST(Simulate, MoreSurveysFindADeclineMoreOften) {
  const std::string fit = file_of(run(
      "trend {}",
      file_of(
          "year,block,estimate,cv\n2015,A,5000,0.1\n2015,B,3000,0.15\n2020,A,4800,0.1\n2020,B,3100,0.15\n")));
  const auto power = [&](const char* plan) {
    return value_of(
        run("simulate {} --replicates 30 --set 'fit = {{stage = \"trend\", draws = 400, chains = 1}}' {}",
            fit, plan),
        "power");
  };
  EXPECT_LT(power("--growth 0.98 --surveys 2025,2027:A"), 0.3);
  EXPECT_GT(power("--growth 0.98 --surveys 2025,2030,2035,2040,2045,2050,2055"), 0.8);
}

}  // namespace
}  // namespace iruka::internal::simulate
