// What a series of estimates keeps on its way from one stage to the next.
#include "support/surveys.hpp"

namespace iruka::internal {
namespace {

constexpr const char* quick = "--key hn --truncation 2 --draws 1000";

// Surveys of two strata in each year, whose 30,000 animals change by `growth` a year from 2000.
std::string surveys(const std::vector<int>& years, int sightings, double growth, int seed = 1) {
  Names strata;
  for (const int year : years) {
    for (const auto& [name, size] : {std::pair{"North", 1e4}, {"South", 2e4}})
      strata.push_back(
          fmt::format("{{name = '{}', year = {}, area = 1e6, effort = 1, lines = 12, abundance = {}}}", name,
                      year, size * std::pow(growth, year - 2000)));
  }
  return simulated(
      fmt::format(
          "kind = 'line-transect'\ntruncation = 2\nsightings = {}\nkey = 'hn'\nscale = 0.8\nstratum = [{}]",
          sightings, join(strata, ", ")),
      seed);
}

double last_cv(const Result& result) {
  return *result.at("abundance", total_label() + Labels{{"year", fact_of(result, "current_year")}}).cv;
}

TEST(Series, ASharedErrorNeverAveragesAway) {
  for (const char* stage : {"bayes --draws 1000", "abundance --bootstrap 300", "abundance"}) {
    Names files;
    for (int i = 0; i < 6; ++i) {
      const std::string line =
          replaced(std::string(stage) + " ", " ", " " + surveys({2000 + i}, 400, 1, i + 1) + " ");
      files.push_back(file_of(run("{} --key hn --truncation 2 --g0 0.6 --g0-cv 0.3 --seed {}", line, i + 1)));
    }
    SCOPED_TRACE(stage);
    for (const char* method : {"bayes", "bootstrap --draws 1000"}) {
      const Result result = run("trend {} --method {}", join(files, " "), method);
      EXPECT_THAT(last_cv(result), AllOf(testing::Gt(0.28), testing::Lt(0.36))) << method;
      // It cancels in the growth rate.
      EXPECT_LT(result.at("growth").se, 0.035) << method;
    }
    EXPECT_GT(run("combine {}", join(files, " ")).at("abundance", total_label()).cv, 0.28);
  }
}

TEST(Series, OneFitOfG0IsOneErrorByEitherOption) {
  const std::string fit = file_of(run("g0 {} --key hn --truncation 3 --mr distance",
                                      example("brydes-whales/simulated-double-platform.csv")));
  const auto corrected = [&](int year, const char* option) {
    return run("correct {} {} {}",
               file_of(fmt::format("year,estimate,cv\n{},1000,0.01\n{},1000,0.01\n", year, year + 1)), option,
               fit);
  };
  const Result by_model = corrected(2000, "--model");
  const Result result = run("combine {} {}", file_of(by_model), file_of(corrected(2002, "--g0")));
  expect_close(result.at("abundance", total_label()).cv, *by_model.at("g0", {{"year", "2000"}}).cv, 0.01);
  EXPECT_FALSE(has_warning(result, "separate-errors"));
}

TEST(Series, ATableCanSayWhatItsEstimatesShare) {
  std::string table = "year,kind,estimate,cv\n";
  for (int year = 2000; year < 2012; ++year) table += fmt::format("{},abundance,1000,0.31\n", year);
  const std::string file = file_of(table);
  for (const char* stage : {"trend {}", "trend {} --method bootstrap --draws 1000"}) {
    EXPECT_LT(last_cv(run(fmt::runtime(stage), file)), 0.25);
    expect_close(last_cv(run("{} --shared-cv 0.3", replaced(stage, "{}", file))), 0.305, 0.08);
  }
  // The log variance is that of the shared error, and a twelfth of the rest.
  expect_close(run("combine {} --shared-cv 0.3", file).at("log_abundance", total_label()).se,
               std::sqrt(std::log(1.09) + std::log(1.0961 / 1.09) / 12), 1e-6);
  const Result decline = run("mortality {} --growth-prior weibull:118.7,1.06 --shared-cv 0.3", file);
  expect_close(decline.at("abundance", {{"year", "2011"}}).cv, 0.305, 0.08);
  EXPECT_LT(decline.at("growth").se, 0.01);
  const Result corrected = run("correct {} --g0 0.5 --g0-cv 0.1 --shared-cv 0.3", file);
  EXPECT_GT(run("combine {}", file_of(corrected)).at("abundance", total_label()).cv, 0.31);
}

TEST(Series, PosteriorsOfSeveralYearsAreUnshrunk) {
  const Result survey = run("bayes {} {}", surveys({2000, 2003, 2006, 2009, 2012}, 60, 0.85), quick);
  EXPECT_TRUE(has_warning(survey, "shrunk"));
  const Result corrected = run("correct {} --g0 1", file_of(survey));
  const Labels block{{"stratum", "South"}, {"year", "2000"}};
  const double sightings = value_of(survey, "sightings", block);
  // Each sighting stands for the area over that of the strip.
  expect_close(value_of(corrected, "abundance", block),
               sightings * 1e6 / (2 * value_of(survey, "esw") * value_of(survey, "effort", block)), 0.03);
  EXPECT_GT(corrected.at("abundance", block).cv, 1 / std::sqrt(sightings));

  const Result direct = run("trend {}", file_of(survey));
  expect_recovers(direct.at("growth"), 0.85, 0.045);
  EXPECT_FALSE(has_warning(direct, "shrunk"));
  expect_close(value_of(run("trend {}", file_of(corrected)), "growth"), value_of(direct, "growth"), 0.005);
  const Result shrunk = run("trend {} --from-bayes posterior", file_of(survey));
  EXPECT_TRUE(has_warning(shrunk, "shrunk"));
  EXPECT_GT(value_of(shrunk, "growth"), value_of(direct, "growth") + 0.01);
}

TEST(Series, ASharedErrorLeavesGrowthAndTheMedianAlone) {
  for (const char* stage : {"bayes --draws 400", "abundance --bootstrap 100"}) {
    std::array<Names, 2> files;
    for (int i = 0; i < 8; ++i) {
      const std::string line = replaced(stage, " ", " " + surveys({2000 + i % 4}, 300, 1, 1 + i % 4) + " ");
      files[i / 4].push_back(file_of(
          run("{} --key hn --truncation 2 --g0 0.5 --g0-cv {} --seed {}", line, i < 4 ? 0 : 0.6, i + 1)));
    }
    for (const char* method : {"bayes", "bootstrap --draws 1000 --growth-range 0.5,2"}) {
      SCOPED_TRACE(fmt::format("{}, {}", stage, method));
      const Result exact = run("trend {} --method {}", join(files[0], " "), method);
      const Result shared = run("trend {} --method {}", join(files[1], " "), method);
      expect_close(shared.at("growth").cv, *exact.at("growth").cv, 0.2);
      const Labels last{{"stratum", "Total"}, {"year", "2003"}};
      expect_close(value_of(shared, "abundance", last), value_of(exact, "abundance", last), 0.08);
    }
  }
}

TEST(Series, ATokenSurveysZeroIsNoCollapse) {
  std::string table = "year,stratum,Area,transect,Effort,distance\n2020,A,1e4,last,1,\n";
  for (int i = 0; i < 40; ++i) table += fmt::format("2015,A,1e4,{},100,{}\n", i % 10, 0.03 * (i + 1));
  const std::string old = file_of("year,block,estimate,cv\n2005,A,200,0.2\n2010,A,200,0.2\n");
  for (const char* stage : {"bayes", "abundance"}) {
    const std::string survey = file_of(run("{} {} --key hn --truncation 2", stage, file_of(table)));
    for (const std::string& input : {survey, file_of(run("correct {} --g0 1", survey))}) {
      const Result result = run("trend {} {}", old, input);
      // Ten lines of 100 gave 40 sightings, so one of 1 should give 0.04.
      EXPECT_GT(value_of(result, "animals_per_sighting", {{"year", "2020"}}), 3000) << stage;
      EXPECT_LT(value_of(result, "p_decline"), 0.6) << stage;
    }
  }
}

TEST(Series, WhatWouldPassForAChangeIsDoubted) {
  const auto survey = [](int later_area, int later_size) {
    std::string table = "year,stratum,Area,transect,Effort,distance,size\n";
    for (int i = 0; i < 80; ++i)
      table += fmt::format("{},A,{},{},100,{},{}\n", 2000 + i % 2, i % 2 == 0 ? 1000 : later_area, i % 14,
                           0.015 * i, (i % 2 == 0 ? 10 : later_size) + i % 3);
    return run("trend {}", file_of(run("bayes {} {}", file_of(table), quick)));
  };
  EXPECT_FALSE(has_warning(survey(1000, 10), "blocks-differ") ||
               has_warning(survey(1000, 10), "sizes-differ"));
  EXPECT_TRUE(has_warning(survey(400, 10), "blocks-differ"));
  EXPECT_TRUE(has_warning(survey(1000, 3), "sizes-differ"));
}

TEST(Series, ATotalThatRestsOnAnOldBlockIsDoubted) {
  const std::string file =
      file_of("year,block,estimate,cv\n1990,A,9000,0.2\n1990,B,100,0.2\n2005,B,150,0.2\n2020,B,330,0.2\n");
  for (const char* stage : {"trend {}", "combine {} --trend true"})
    EXPECT_TRUE(
        has_warning(run("pbr --abundance {}", file_of(run(fmt::runtime(stage), file))), "old-estimate"))
        << stage;
}

}  // namespace
}  // namespace iruka::internal
