// The program of another system, which check.sh names, against this one's library.
#include "support/inputs.hpp"
#include "support/program.hpp"

namespace iruka::internal {
namespace {

// The inputs of many runs are results of this system, and what comes back is read here, so both ways are
// tried.
Result run_there(const std::string& line) {
  const Ended ended = finish(start(with_inputs(line) + " --json"));
  EXPECT_EQ(ended.status, 0) << ended.errors;
  Result result = read_result(file_of(ended.out, ".json"));
  EXPECT_TRUE(to_json(result) == ended.out) << "The result does not open whole.";
  return result;
}

Names warning_codes_of(const Result& result) {
  Names codes;
  for (const Warning& warning : result.warnings) codes.push_back(warning.code);
  return codes;
}

std::vector<BaseRun> fits() {
  std::vector<BaseRun> runs = base_runs();
  std::erase_if(runs, [](const BaseRun& one) { return one.random; });
  const std::string old = "abundance " + example("demo/simulated-old-survey.csv") + " --truncation 3";
  const std::string platforms = "g0 " + example("brydes-whales/simulated-double-platform.csv");
  runs.insert(runs.end(),
              {{"hazard_rate", old + " --key hr --scale 'rough + log(size)'"},
               {"adjusted", old + " --key hn --adjust cos"},
               {"uniform", old + " --key unif --adjust cos"},
               {"few_sightings", "abundance " + example("demo/simulated-rare-species.csv")},
               {"platforms", platforms + " --mr 'distance + observer'"},
               {"histories", "survival " + example("amakusa-dolphins/simulated-histories.csv")},
               {"robust_design", "recapture $sightings --model robust"},
               {"superpopulation", "recapture $sightings --model popan"},
               {"catch_limit", "cla $estimates --where block!=2 --catches $catches"},
               {"log", "segments $log --sightings $seen --strata $strata"},
               {"combine_trend", "combine " + example("brydes-whales/estimates.csv") + " --trend"},
               {"simulated", "simulate $design"}});
  return runs;
}

std::vector<BaseRun> samplers() {
  return {{"bayes", "bayes $survey --key hn"},
          {"bayes_with_prior", "bayes $survey --prior $abundance_fit"},
          {"trend", "trend $estimates"},
          {"trend_of_draws", "trend $years_posterior"},
          {"trend_bootstrap", "trend $estimates --method bootstrap --draws 200"},
          {"abundance_bootstrap", "abundance $survey --key hn --bootstrap 200"},
          {"depletion", "depletion $estimates --where block!=2 --catches $catches --draws 1000"},
          {"trials", "trials --recovery 1 --trials 500"},
          {"trials_cla", "trials --rule cla --start 0.8 --years 20 --trials 40"},
          {"growth", "growth $porpoise --trials 500"},
          {"mortality", "mortality $decline --growth-prior weibull:118,1.06"},
          {"project", "project $mortality_fit --trials 500"},
          {"risk", "risk $porpoise --abundance 3000 --trials 500"},
          {"pva", "pva $dolphins --survival $survival_fit --trials 200"}};
}

std::string name_of_run(const testing::TestParamInfo<BaseRun>& tried) { return tried.param.name; }

// A figure that may be 0, such as a coefficient, is held to 1e-6 of its standard error.
void expect_same_figures(const Estimate& there, const Estimate& here) {
  for (const auto figure : {&Estimate::estimate, &Estimate::se, &Estimate::lower, &Estimate::upper,
                            &Estimate::df, &Estimate::p_value}) {
    ASSERT_EQ((there.*figure).has_value(), (here.*figure).has_value());
    const double size = std::max(std::abs((here.*figure).value_or(0)), here.se.value_or(0));
    EXPECT_NEAR((there.*figure).value_or(0), (here.*figure).value_or(0), 1e-6 * size);
  }
}

class SystemsFit : public testing::TestWithParam<BaseRun> {};

TEST_P(SystemsFit, AgreesToOnePartInAMillion) {
  const Result here = run_named(GetParam().line);
  const Result there = run_there(GetParam().line);
  EXPECT_EQ(warning_codes_of(there), warning_codes_of(here));
  ASSERT_EQ(there.estimates.size(), here.estimates.size());
  for (const Estimate& row : here.estimates) {
    SCOPED_TRACE(row.quantity + testing::PrintToString(row.labels));
    expect_same_figures(there.at(row.quantity, row.labels), row);
  }
}

INSTANTIATE_TEST_SUITE_P(Each, SystemsFit, testing::ValuesIn(fits()), name_of_run);

class SystemsSampler : public testing::TestWithParam<BaseRun> {};

// The Monte Carlo error of each figure is its spread over 20 seeds here.
TEST_P(SystemsSampler, AgreesWithinMonteCarloError) {
  const Result there = run_there(GetParam().line);
  std::vector<Result> here;
  for (int seed = 2; seed <= 21; ++seed)
    here.push_back(run_named(fmt::format("{} --seed {}", GetParam().line, seed)));
  ASSERT_FALSE(there.highlights.empty());
  for (Highlight row : there.highlights) {
    // A Red List category follows from the figure.
    if (row.quantity == "red_list")
      std::erase_if(row.labels, [](const auto& label) { return label.first == "category"; });
    for (const auto figure : {&Estimate::estimate, &Estimate::lower, &Estimate::upper}) {
      const std::optional<double> found = there.at(row.quantity, row.labels).*figure;
      if (!found) continue;
      Eigen::ArrayXd values(here.size());
      for (Index i = 0; i < values.size(); ++i)
        values[i] = (here[i].at(row.quantity, row.labels).*figure).value();
      const double error = std::sqrt((values - values.mean()).square().sum() / (values.size() - 1));
      EXPECT_NEAR(*found, values.mean(), 5 * error + 1e-6 * std::abs(*found)) << row.quantity;
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Each, SystemsSampler, testing::ValuesIn(samplers()), name_of_run);

// Errors of one name are added as one, so a sign that differed would make them cancel.
TEST(Systems, AnErrorOfOneNameHasOneDirection) {
  int compared = 0;
  for (int seed = 1; seed <= 10; ++seed) {
    const std::string survey = simulated(contents(example("demo/design-old-survey.toml")), seed);
    const std::string platforms =
        simulated(contents(example("brydes-whales/design-double-platform.toml")), seed);
    for (const std::string& line :
         {"abundance " + survey + " --key hr", "g0 " + platforms + " --mr distance"}) {
      const Result there = run_there(line);
      for (const SharedError& error : run_line(line).shared_errors) {
        for (const SharedError& other : there.shared_errors) {
          if (other.source != error.source || other.rows != error.rows) continue;
          EXPECT_THAT(other.loadings, testing::Pointwise(testing::DoubleNear(1e-5), error.loadings)) << line;
          ++compared;
        }
      }
    }
  }
  EXPECT_GT(compared, 50);
}

// Its length moves all that is put in memory after it.
TEST(Systems, APathChangesNoFigure) {
  const std::string survey = contents(example("demo/simulated-old-survey.csv"));
  std::set<std::string> outcomes;
  for (const int length : {1, 10, 20, 30, 40, 50}) {
    const std::string path = file_of(survey, std::string(length, 'a') + ".csv");
    outcomes.insert(to_json({.estimates = run_there("bayes " + path + " --by rough --draws 400").estimates}));
  }
  EXPECT_EQ(outcomes.size(), 1U);
}

TEST(Systems, ThreadsChangeNoFigure) {
  for (const std::string line : {"bayes $survey --by rough --draws 400", "pva $scenarios --trials 50"})
    EXPECT_TRUE(figures_of(run_there(line + " --threads 1")) == figures_of(run_there(line))) << line;
}

}  // namespace
}  // namespace iruka::internal
