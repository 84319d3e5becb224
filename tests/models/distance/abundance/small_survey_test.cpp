// Intervals where lines or sightings are few.
#include "support/inputs.hpp"
#include "support/surveys.hpp"

namespace iruka::internal::abundance {
namespace {

TEST(SmallSurvey, TheBootstrapOfLoneLinesAgreesWithTheDeltaMethod) {
  const std::string design =
      replaced(replaced(survey_design(200), "lines = 12", "lines = 1"), "lines = 12", "lines = 1");
  const std::string line = fmt::format("abundance {} --key hn --truncation 2", simulated(design));
  const Result analytic = run_line(line);
  const Result resampled = run_line(line + " --bootstrap 500");
  for (const char* stratum : {"North", "South", "Total"}) {
    const Labels labels{{"stratum", stratum}};
    expect_close(resampled.at("abundance", labels).cv, *analytic.at("abundance", labels).cv, 0.15);
  }
}

double log_variance_of(const Estimate& row) { return std::log1p(*row.cv * *row.cv); }

// The log variance is the larger of the chosen model's and the weighted mean of each one's squared error.
TEST(SmallSurvey, TheIntervalAllowsForTheChoiceOfModel) {
  int widened = 0;
  for (const std::string line : {"abundance $survey", "abundance $tiny"}) {
    const std::array models{run_named(line + " --key hn"), run_named(line + " --key hr")};
    const double first_weight =
        1 / (1 + std::exp((value_of(models[0], "aic") - value_of(models[1], "aic")) / 2));
    const Result carried = run_named(line);
    const Result ignored = run_named(line + " --model-choice ignore");
    for (const Estimate* single : rows_of(models[first_weight > 0.5 ? 0 : 1], "abundance")) {
      const auto squared_error = [&](const Result& model) {
        const Estimate& rival = model.at("abundance", single->labels);
        return log_variance_of(rival) + std::pow(std::log(*rival.estimate / *single->estimate), 2);
      };
      const double own = log_variance_of(*single);
      const double variance = std::max(
          own, first_weight * squared_error(models[0]) + (1 - first_weight) * squared_error(models[1]));
      widened += variance > own ? 1 : 0;
      const double t = std::log(*single->upper / *single->estimate) / std::sqrt(own);
      const Estimate& row = carried.at("abundance", single->labels);
      EXPECT_EQ(std::tie(row.estimate, row.df), std::tie(single->estimate, single->df));
      expect_close(row.cv, std::sqrt(std::expm1(variance)), 1e-9);
      expect_close(row.lower, *single->estimate * std::exp(-t * std::sqrt(variance)), 1e-9);
      expect_close(row.upper, *single->estimate * std::exp(t * std::sqrt(variance)), 1e-9);
      const Estimate& plain = ignored.at("abundance", single->labels);
      EXPECT_EQ(std::tie(plain.cv, plain.lower, plain.upper),
                std::tie(single->cv, single->lower, single->upper));
    }
  }
  EXPECT_GT(widened, 0);
}

TEST(SmallSurvey, FromSixtySightingsTheChosenModelStandsAlone) {
  const Result result = run_named("abundance $large_survey");
  const Result single = run_named("abundance $large_survey --key " + fact_of(result, "key"));
  EXPECT_EQ(result.at("abundance", total_label()).cv, single.at("abundance", total_label()).cv);
}

}  // namespace
}  // namespace iruka::internal::abundance
