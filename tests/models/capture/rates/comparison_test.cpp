// Time since marking, c-hat, averages, and covariates of the occasions.
#include "numerics/special/special.hpp"
#include "support/catalogues.hpp"

namespace iruka::internal {
namespace {

std::string with_transients() { return photographed("open", "survival = 0.9\ntransients = 0.2"); }

TEST(TimeSinceMarking, LaterSurvivalIsThatOfHistoriesWithoutTheirFirstSighting) {
  // Nobody is missed, so each rate is a plain share.
  const std::string file = file_of("111 40;\n110 10;\n100 50;\n011 20;\n010 30;\n", ".inp");
  const Result result = run("survival {} --phi tsm --p 1 --intervals 2,2", file);
  expect_close(value_of(result, "survival", {{"tsm", "first"}}), std::sqrt(70.0 / 150), 1e-5);
  expect_close(value_of(result, "survival", {{"tsm", "later"}}), std::sqrt(0.8), 1e-5);
  const double stay = 70.0 / 150 / 0.8;
  expect_close(value_of(result, "transient_share"), 1 - stay, 1e-5);
  expect_close(result.at("transient_share").se, stay * std::sqrt(80.0 / 150 / 70 + 0.2 / 40), 1e-4);
  EXPECT_EQ(run("survival {} --phi tsm --p 1 --intervals 1,2", file).find("transient_share"), nullptr);
  EXPECT_THAT(message_of(run("survival {} --phi tsm --p 1 --intervals 0.02,1", file), "transients"),
              HasSubstr("7 days"));
}

TEST(TimeSinceMarking, IsComparedWhereThereAreTransientsAndIsWhatPvaTakes) {
  const std::string file = with_transients();
  const Result result = run("survival {}", file);
  const Estimate& later = result.at("survival", {{"tsm", "later"}});
  expect_recovers(later, 0.9, 0.03);
  EXPECT_THAT(result.page.headline, HasSubstr("animals that stay"));
  EXPECT_LT(run("survival {} --phi 1", file).at("survival").upper, 0.9);
  EXPECT_THAT(
      run("pva {} --survival {} --trials 4", example("amakusa-dolphins/amakusa.toml"), file_of(result))
          .page.notes,
      testing::Contains(HasSubstr("fitted rate of " + rounded(estimate_of(later), 3))));
  EXPECT_THAT(run("simulate {}", file_of(result)).files.at(0).content, HasSubstr("transients = "));
  EXPECT_THAT(
      repeated_setting(run("survival {}", example("amakusa-dolphins/simulated-histories.csv")), "phi"),
      testing::ElementsAre("1", "time"));
}

TEST(TimeSinceMarking, AColumnOfThatNameIsStillACovariate) {
  const Result result = run("survival {} --phi tsm --p 1",
                            file_of("ch,freq,tsm\n111,9,a\n101,4,a\n100,5,a\n111,4,b\n110,9,b\n100,9,b\n"));
  EXPECT_GT(value_of(result, "survival", {{"tsm", "a"}}), value_of(result, "survival", {{"tsm", "b"}}));
}

TEST(CHat, InflatesVariancesAndRanksByQaicc) {
  const std::string file = with_transients();
  const Result plain = run("survival {} --phi 1 --p 1", file);
  const Result tested = run("survival {} --phi 1 --p 1 --c-hat tests", file);
  const double c_hat = value_of(plain, "c_hat");
  const double log_likelihood = value_of(plain, "log_likelihood");
  ASSERT_GT(c_hat, 2);
  expect_close(tested.at("survival").se, std::sqrt(c_hat) * plain.at("survival").se.value_or(0), 1e-9);
  expect_close(value_of(tested, "qaicc"), value_of(plain, "aicc") + 2 * log_likelihood * (1 - 1 / c_hat),
               1e-12);
  const Result apart = run("survival {} --phi tsm --p 1 --c-hat tests", file);
  const Estimate& transience = plain.at("fit_test", {{"test", "TEST3.SR"}});
  const Estimate& all = plain.at("fit_test", {{"test", "Total"}});
  expect_close(
      value_of(apart, "c_hat"),
      (estimate_of(all) - estimate_of(transience)) / (all.df.value_or(0) - transience.df.value_or(0)), 1e-12);
  EXPECT_FALSE(has_warning(apart, "transients"));
  EXPECT_EQ(run("survival {} --phi 1 --p 1 --c-hat 0.5", file).at("survival").se, plain.at("survival").se);
  EXPECT_THAT(refusal("survival {} --c-hat yes", file), HasSubstr("--c-hat"));
}

// From the rows of the models. One without the figure takes it to be 0.
void expect_average(const Result& result, const std::string& quantity, const Labels& labels) {
  double mean = 0;
  double squares = 0;
  for (const Estimate& weight : result.estimates) {
    const std::string model = label_of(weight.labels, "model");
    for (const Estimate& row :
         weight.quantity == "qaicc_weight" && !model.empty() ? result.estimates : std::vector<Estimate>()) {
      if (row.quantity != quantity || !has_labels(labels + weight.labels, row.labels) ||
          label_of(row.labels, "model") != model)
        continue;
      mean += estimate_of(weight) * estimate_of(row);
      squares += estimate_of(weight) * (square(row.se.value_or(0)) + square(estimate_of(row)));
    }
  }
  expect_close(result.at(quantity, labels).estimate, mean, 1e-9);
  expect_close(result.at(quantity, labels).se, std::sqrt(squares - square(mean)), 1e-6);
}

TEST(Average, IsWeightedAndHasTheLabelsOfAllModels) {
  const Result rates =
      run("survival {} --phi 1 --phi tsm --phi time --p 1 --c-hat 25 --average", with_transients());
  EXPECT_EQ(rows_of(rates, "survival").size(), 8U);
  expect_average(rates, "survival", {{"tsm", "later"}, {"time", "2013"}});
  const Result counts = run("recapture {} --model robust --c-hat 2 --average",
                            photographed("robust", "survival = 0.9\nemigration = 0.1"));
  expect_average(counts, "abundance", {{"time", "2016"}, {"year", "2016"}});
  expect_average(counts, "emigration", {{"from", "inside"}});
  expect_average(counts, "recapture", {{"time", "2011-07-02"}, {"primary", "2011"}});
}

TEST(Average, OmitsWhatAModelWithWeightCannotEstimate) {
  const Result result =
      run("recapture {} --model popan --c-hat 9 --average", photographed("open", "survival = 0.9"));
  ASSERT_GT(value_of(result, "qaicc_weight", {{"model", "phi(1) p(time) entry(time)"}}), 0.01);
  EXPECT_TRUE(rows_of(result, "superpopulation").empty());
  EXPECT_EQ(rows_of(result, "abundance").size(), 4U);
  EXPECT_TRUE(has_warning(result, "confounded"));
}

TEST(OccasionTable, RecaptureTakesItsOwnOccasionAndSurvivalItsStart) {
  const std::string file = photographed("open", "survival = 0.9");
  const std::string table = file_of("year,late\n2016,1\n2014,1\n2013,0\n2012,5\n2011,0\n2010,0\n");
  const Result result = run("survival {} --occasions {} --phi late --p late", file, table);
  EXPECT_NE(result.find("survival", {{"time", "2014"}, {"late", "1"}}), nullptr);
  EXPECT_EQ(value_of(result, "survival", {{"time", "2010"}}),
            value_of(result, "survival", {{"time", "2013"}}));
  EXPECT_EQ(value_of(result, "recapture", {{"time", "2014"}}),
            value_of(result, "recapture", {{"time", "2016"}}));
  EXPECT_EQ(result.reading.at(1).dropped.at(0).rows, 1);
  EXPECT_THAT(
      run("pva {} --survival {} --trials 4", example("amakusa-dolphins/amakusa.toml"), file_of(result))
          .page.notes,
      testing::Contains(HasSubstr("mean over the years")));
  // A covariate that only counts the years is a trend.
  const std::string years = file_of("time,x\n1,0\n2,1\n3,3\n4,4\n5,6\n");
  for (const char* stage : {"survival --phi 1", "recapture --model popan"}) {
    const Names words = split(stage, ' ');
    const auto line = fmt::format("{} {} {} {}", words[0], file, words[1], words[2]);
    expect_close(value_of(run("{} --occasions {} --p x", line, years), "log_likelihood"),
                 value_of(run("{} --p Time", line), "log_likelihood"), 1e-9);
  }
}

TEST(OccasionTable, MustGiveEachOccasionOneValue) {
  const std::string file = photographed("open", "survival = 0.9");
  const auto message = [&](const std::string& table) {
    return refusal("survival {} --p days --occasions {}", file, file_of(table));
  };
  EXPECT_EQ(message("year,days\n2011,3\n2013,4\n2014,9\n2016,5\n"), "");
  EXPECT_THAT(message("year,days\n2011,3\n2013,\n2014,9\n2016,5\n"), HasSubstr("for 2013"));
  EXPECT_THAT(message("year,days\n2011,3\n2011,4\n"), HasSubstr("row 3"));
  EXPECT_THAT(message("year,days\n1990,3\n"), HasSubstr("none of the occasions"));
  EXPECT_THAT(message("when,days\n2011,3\n"), HasSubstr("'time' or 'year'"));
  EXPECT_THAT(message("year,day\n2011,3\n"), HasSubstr("Did you mean"));
}

}  // namespace
}  // namespace iruka::internal
