#include "numerics/random/random.hpp"
#include "support/support.hpp"

namespace iruka::internal::trend {
namespace {

constexpr const char* estimates_header = "year,block,estimate,cv\n";

constexpr const char* steady = "--growth-range 0.95,1.04 --process-sd 0 --survey-sd 0 --precision pooled";

// No year covers all three blocks.
constexpr const char* partial_design =
    "kind = 'blocks'\nblocks = ['A', 'B', 'C']\nshares = [1, 2, 3]\nabundance = 60000\ngrowth = "
    "0.98\nadditional_sd = 0.05\nper_sighting = 20\n"
    "surveys = ['2000:A+B', '2003:B+C', '2006:A+C', '2010:A+B', '2015:B+C', '2020:A+C']";

TEST(TrendBayes, PoolsEachBlocksPrecision) {
  const Result result =
      run("trend {} --precision pooled",
          file_of("year,block,estimate,cv,effort\n2000,A,100,0.5,1\n2005,A,300,0.2,2\n2000,B,0,,4\n"));
  const double pooled = (2500 + 3600 * 2) / 400.0;
  expect_close(value_of(result, "animals_per_sighting", {{"stratum", "A"}, {"year", "2005"}}), pooled / 2,
               1e-12);
  expect_close(value_of(result, "animals_per_sighting", {{"stratum", "B"}}), pooled / 4, 1e-12);
}

TEST(TrendBayes, OneBlockMatchesQuadrature) {
  // 4 and 16 sightings of 100 animals.
  const Result result = run("trend {1} {0} --draws 20000", steady,
                            file_of(std::string(estimates_header) + "2000,A,400,0.5\n2020,A,1600,0.25\n"));
  double mass = 0;
  double moment = 0;
  for (int i = 0; i < 400; ++i) {
    for (int j = 0; j < 400; ++j) {
      const double growth = 0.95 + 0.09 * (i + 0.5) / 400;
      const double middle = std::exp(j / 100.0);
      const double first = middle / std::pow(growth, 10);
      const double last = middle * std::pow(growth, 10);
      const double density = std::exp(4 * std::log(first) + 16 * std::log(last) - first - last -
                                      square(std::log(middle / 10)) / 8);
      mass += density;
      moment += density * growth;
    }
  }
  EXPECT_NEAR(*result.at("growth").mean, moment / mass, 4 * *result.at("growth").mcse);
  EXPECT_TRUE(has_warning(result, "growth-on-bound"));
}

TEST(Trend, BothMethodsRecoverTheTruthWithNoCompleteYear) {
  const std::string file = simulated(partial_design);
  for (const std::string& method : Names{std::string("bayes ") + steady, "bootstrap --draws 200"}) {
    const Result result = run("trend {} --method {} --to 2022", file, method);
    expect_recovers(result.at("growth"), 0.98, 0.005);
    expect_recovers(result.at("abundance", {{"stratum", "Total"}, {"year", "2022"}}),
                    60000 * std::pow(0.98, 22), 2600);
    EXPECT_GT(value_of(result, "p_decline"), 0.95);
  }
}

// Table 4 of Kanaji et al. (2023).
TEST(Trend, TheBootstrapIsNearThePaper) {
  const Result result =
      run("trend {} --where 'species=Pantropical spotted dolphin' --method bootstrap --draws 500 --from 2006 "
          "--to 2020",
          example("japan-dolphins/estimates.csv"));
  expect_close(value_of(result, "abundance", {{"stratum", "Total"}, {"year", "2020"}}), 152485, 0.15);
  EXPECT_EQ(value_of(result, "sets") + value_of(result, "failed_sets"), 500);
  EXPECT_EQ(value_of(result, "reference_year"), 2014);
  EXPECT_TRUE(has_warning(result, "growth-on-bound"));
}

TEST(Trend, ABlockThatWasAlwaysZeroAddsNextToNothing) {
  const std::string file =
      file_of(std::string(estimates_header) + "2000,A,5000,0.05\n2010,A,5000,0.05\n2000,B,0,\n2010,B,0,\n");
  for (const char* method : {"bayes", "bootstrap --draws 100"}) {
    const Result result = run("trend {} --method {}", file, method);
    expect_close(value_of(result, "abundance", {{"stratum", "Total"}, {"year", "2010"}}), 5000, 0.03);
    EXPECT_LT(value_of(result, "abundance", {{"stratum", "B"}, {"year", "2010"}}), 20);
  }
}

TEST(Trend, EverySetOfOneLargeBlockConverges) {
  const Result result = run("trend {} --method bootstrap --draws 1000",
                            file_of("year,estimate,cv\n2000,1e5,0.5\n2010,1e6,0.5\n"));
  EXPECT_EQ(value_of(result, "failed_sets"), 0);
}

TEST(Trend, TheBootstrapOfAFewAnimalsIsDoubted) {
  const auto warns = [](int each) {
    const std::string rows =
        fmt::format("2000,A,{0},0.1\n2000,B,{1},0.1\n2005,A,{1},0.1\n2005,B,{0},0.1\n", each, 2 * each);
    return has_warning(run("trend {} --method bootstrap --draws 50", file_of(estimates_header + rows)),
                       "small-population");
  };
  EXPECT_TRUE(warns(4));
  EXPECT_FALSE(warns(40));
}

TEST(Trend, TotalsThatLeaveTheCurveAreDoubted) {
  const auto fit = [](int middle) {
    return run("trend {1} {0}", steady,
               file_of(fmt::format("{0}2000,A,900,0.1\n2000,B,900,0.1\n2005,A,{1},0.1\n2005,B,"
                                   "1800,0.1\n2010,A,900,0.1\n2010,B,900,0.1\n",
                                   estimates_header, middle)));
  };
  EXPECT_TRUE(has_warning(fit(1800), "poor-fit"));
  EXPECT_FALSE(has_warning(fit(100), "poor-fit"));
}

TEST(Trend, ThinInputIsRefusedByName) {
  EXPECT_THAT(refusal("trend {} --method bootstrap",
                      file_of(std::string(estimates_header) + "2000,A,10,0.3\n2001,B,20,0.3\n")),
              HasSubstr("twice"));
  const auto message = [](const char* rows) {
    return refusal("trend {}", file_of(std::string(estimates_header) + rows));
  };
  EXPECT_THAT(message("2000,A,10,0.3\n2000,B,20,0.3\n"), HasSubstr("single year"));
  EXPECT_THAT(message("2000,A,10,0.3\n2001,A,20,\n"), AllOf(HasSubstr("row 3"), HasSubstr("no CV")));
  EXPECT_THAT(message("2000,A,10,30\n2001,A,20,25\n"), HasSubstr("fraction"));
  EXPECT_THAT(message("2000,A,0,\n2001,A,0,\n"), HasSubstr("zero"));
  EXPECT_THAT(message("2000,A,10,0.3\n2001,A,20,0.3\n2000,A,15,0.3\n"),
              AllOf(HasSubstr("row 2"), HasSubstr("row 4")));
}

TEST(Trend, TakesATableTogetherWithDraws) {
  const Result survey =
      run("bayes {} --key hr --truncation 3 --counts poisson", example("demo/simulated-new-survey.csv"));
  std::string table = std::string(estimates_header) +
                      "2006,Inshore,15000,0.3\n2006,Offshore,26000,0.3\n2006,Islands,9500,0.3\n";
  const std::string old_estimates = file_of(table);
  for (const Estimate* row : rows_of(survey, "abundance")) {
    if (row->labels.size() == 2)
      table += fmt::format("{},{},{},{}\n", label_of(row->labels, "year"), label_of(row->labels, "stratum"),
                           *row->mean, *row->cv);
  }
  const Result joined = run("trend {} {} --from-bayes posterior {}", old_estimates, file_of(survey), steady);
  const Result typed = run("trend {} {}", file_of(table), steady);
  const Labels last{{"stratum", "Total"}, {"year", "2025"}};
  expect_close(value_of(joined, "abundance", last), value_of(typed, "abundance", last), 0.1);
  // The typed table has lost the error that the new estimates share.
  EXPECT_GT(joined.at("abundance", last).cv, typed.at("abundance", last).cv);
}

}  // namespace
}  // namespace iruka::internal::trend
