#include "support/inputs.hpp"
#include "support/stocks.hpp"

namespace iruka::internal::cla {
namespace {

Result limit_for(const std::string& estimates, const std::string& more = "") {
  static const std::string catches = catch_file(1990, std::vector(30, 100.0));
  return run("cla {} --catches {} {}", file_of(estimates), catches, more);
}

double nominal(const Result& result) { return value_of(result, "nominal_limit"); }

TEST(Cla, AddsBlocksAndSharesTheLimitBetweenThem) {
  const Result blocks =
      limit_for("year,block,estimate,cv\n2010,A,6000,0.2\n2010,B,4000,0.4\n2018,A,9000,0.3\n2018,B,0,\n");
  const Result sums = limit_for(
      fmt::format("year,estimate,cv\n2010,10000,{}\n2018,9000,0.3\n", std::hypot(1200, 1600) / 10000));
  expect_close(nominal(blocks), nominal(sums), 1e-7);
  const double weight = std::pow(0.9, 8) / 0.04;
  const double mean = std::exp((weight * std::log(6000) + std::log(9000) / 0.09) / (weight + 1 / 0.09));
  expect_close(value_of(blocks, "catch_limit", {{"year", "2020"}, {"stratum", "B"}}),
               nominal(sums) * 4000 / (4000 + mean), 1e-7);
}

TEST(Cla, TakesASharedErrorInEachForm) {
  const std::string table = "id,year,estimate,cv\na,2005,9000,0.2\nb,2012,8000,0.2\nc,2019,10000,0.2\n";
  const Result corrected = run("correct {} --g0 1 --g0-cv 0.3", file_of(table));
  const Result of_result =
      run("cla {} --catches {}", file_of(corrected), catch_file(1990, std::vector(30, 100.0)));
  const std::string whole =
      fmt::format("id,year,estimate,cv\na,2005,9000,{0}\nb,2012,8000,{0}\nc,2019,10000,{0}\n",
                  *corrected.at("abundance", {{"id", "a"}}).cv);
  const std::string covariance = file_of(
      fmt::format("id,a,b,c\na,{0},{1},{1}\nb,{1},{0},{1}\nc,{1},{1},{0}\n",
                  std::log1p(square(*corrected.at("abundance", {{"id", "a"}}).cv)), std::log1p(0.09)));
  expect_close(nominal(limit_for(whole, "--shared-cv 0.3")), nominal(of_result), 1e-6);
  expect_close(nominal(limit_for(whole, "--covariance " + covariance)), nominal(of_result), 1e-6);
  EXPECT_GT(nominal(limit_for(whole)), 1.3 * nominal(of_result));
}

TEST(Cla, TakesTheResultsOfSurveysAndOfPhotoId) {
  const std::string catches = catch_file(1990, std::vector(20, 1.0));
  for (const char* line : {"abundance $years --key hn", "bayes $years --key hn --draws 200",
                           "recapture $sightings --model robust --marked 180/200"}) {
    const Result result = run("cla {} --catches {}", file_of(run_named(line)), catches);
    EXPECT_GT(rows_of(result, "survey").size(), 2U) << line;
    EXPECT_THAT(to_text(result), Not(HasSubstr("taken to be independent"))) << line;
  }
}

TEST(Cla, PhasesOutAndLeavesOutLaterData) {
  const std::string table = "year,estimate,cv\n2005,9000,0.2\n2016,100,0.2\n";
  const Result result = limit_for(table, "--year 2014");
  expect_close(nominal(result),
               nominal(run("cla {} --catches {}", file_of("year,estimate,cv\n2005,9000,0.2\n"),
                           catch_file(1990, std::vector(24, 100.0)))),
               1e-12);
  for (const auto& [year, left] : {std::pair{"2015", 1.0}, {"2016", 0.8}, {"2019", 0.2}})
    expect_close(value_of(result, "catch_limit", {{"year", year}}), left * nominal(result), 1e-12);
  EXPECT_EQ(value_of(limit_for(table, "--year 2014 --phase-out-after 8"), "catch_limit", {{"year", "2018"}}),
            0);
  EXPECT_THAT(limit_for(table, "--year 2014 --phase-out-after 8").page.headline, HasSubstr("to 0 by 2018"));
  EXPECT_EQ(result.reading[0].kept, 1);
  EXPECT_EQ(result.reading[1].kept, 24);
}

TEST(Cla, AZeroTakesItsMultiplierOrThePooledOne) {
  const std::string table = "year,estimate,cv,multiplier\n2005,9000,0.2,\n2010,0,,{}\n2018,6000,0.3,\n";
  const double pooled = (square(1800) + square(1800)) / 15000;
  expect_close(nominal(limit_for(replaced(table, "{}", ""))),
               nominal(limit_for(replaced(table, "{}", exact(pooled)))), 1e-9);
  EXPECT_LT(nominal(limit_for(replaced(table, "{}", "2000"))),
            nominal(limit_for(replaced(table, "{}", "9000"))));
  EXPECT_THAT(refusal_of([] { limit_for("year,estimate,cv\n2010,0,\n"); }),
              HasSubstr("Every estimate is zero"));
}

TEST(Cla, ProtectsADepletedStockAndSaysWhatItIsNot) {
  const Result result = limit_for("year,estimate,cv\n2015,500,0.2\n2019,400,0.2\n");
  EXPECT_EQ(nominal(result), 0);
  EXPECT_GT(value_of(result, "p_protected"), 0.402);
  EXPECT_THAT(to_html(result), AllOf(HasSubstr("s advice"), HasSubstr("sex ratio"), HasSubstr("capping")));
}

TEST(Cla, DoubtsJumpsAndLastSurveysThatSawNothing) {
  const std::string first = "year,estimate,cv\n2005,10000,0.2\n";
  EXPECT_TRUE(has_warning(limit_for(first + "2015,110000,0.2\n"), "poor-fit"));
  EXPECT_TRUE(has_warning(limit_for(first + "2015,1100,0.2\n"), "poor-fit"));
  EXPECT_FALSE(has_warning(limit_for(first + "2015,25000,0.2\n"), "poor-fit"));
  EXPECT_TRUE(has_warning(limit_for("year,estimate,cv,Area\n2005,10000,0.2,100\n2015,25000,0.2,400\n"),
                          "blocks-differ"));
  EXPECT_TRUE(has_warning(limit_for(first + "2015,0,\n"), "no-sightings"));
  EXPECT_TRUE(has_warning(
      limit_for("year,block,estimate,cv\n2005,A,9000,0.2\n2005,B,5000,0.2\n2015,A,0,\n2015,B,6000,0.2\n"),
      "no-sightings"));
}

TEST(Cla, DoubtsALimitThatIsALargeShareOfTheEstimate) {
  const auto with_cv = [](double cv) {
    return limit_for(fmt::format("year,estimate,cv\n2005,9000,{0}\n2012,10000,{0}\n2019,11000,{0}\n", cv));
  };
  EXPECT_TRUE(has_warning(with_cv(0.01), "high-limit"));
  EXPECT_FALSE(has_warning(with_cv(0.1), "high-limit"));
}

TEST(Cla, RefusesWhatItCannotAddUp) {
  const auto message = [](const std::string& table, const std::string& more = "") {
    return refusal_of([&] { limit_for(table, more); });
  };
  const std::string one = "year,estimate,cv\n2010,9000,0.2\n";
  EXPECT_THAT(
      message("year,block,estimate,cv\n2010,north,9000,0.3\n2010,south,8000,0.3\n2018,north,9500,0.3\n"),
      AllOf(HasSubstr("2018"), HasSubstr("'south'")));
  EXPECT_THAT(message("year,kind,estimate,cv\n2010,abundance,9000,0.2\n2012,index,30,0.2\n"),
              HasSubstr("row 3 is an index"));
  EXPECT_THAT(message(one + "2010,8000,0.2\n"), HasSubstr("two estimates"));
  EXPECT_THAT(message("year,estimate,cv\n2010,9000,0\n"), HasSubstr("CV is 0"));
  EXPECT_THAT(message("year,estimate,se\n2010,9000,900\n"), HasSubstr("divided by its estimate"));
  EXPECT_THAT(message(one, file_of("year,block,estimate,cv\n2012,A,9000,0.2\n")),
              HasSubstr("a column 'block'"));
  EXPECT_THAT(message(one, "--year 2010"), HasSubstr("No estimate is from before"));
  EXPECT_THAT(message(one, "--tuning 0.7"), HasSubstr("0.66"));
  EXPECT_THAT(message(one, "--tuning 0.6 --percentile 0.4"), HasSubstr("only one"));
}

}  // namespace
}  // namespace iruka::internal::cla
