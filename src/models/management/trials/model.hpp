// One trial (Wade 1998). Every few years a survey of last year's stock arrives, and the rule sets a new
// limit:
//
//   estimate ~ log-normal(mean: survey_bias N[t-1], true_cv)
//   reported ~ max(0, normal(limit, removal_cv limit))
//   C[t] = min(removal_bias reported, N[t])
#pragma once

#include <span>

#include "models/management/trials/plan.hpp"
#include "numerics/random/random.hpp"
#include "numerics/special/special.hpp"

namespace iruka::internal::trials {

// The years of one constant catch that take the stock from K to its start.
struct Past {
  static constexpr int years = 30;

  explicit Past(const Scenario& scenario) {
    const Stock stock = scenario.stock();
    const auto miss = [&](double share) {
      killed = share * stock.capacity;
      start = stock.capacity;
      for (int year = 0; year < years; ++year) start = stock.next(last_size = start, killed);
      return start / stock.capacity - scenario.options.start;
    };
    miss(scenario.options.start < 1 ? find_root(miss, 0, 1) : 0);
  }

  double killed = 0;                // each year
  double last_size = 0, start = 0;  // N[-1] and N[0]
};

// Fills `sizes` with N[0] to N[years], and returns the sum of the true kills. Surveys and kills have their
// own random numbers, which do not depend on the rule.
template <class Rule>
double run_trial(const Scenario& scenario, const Past& past, Rule rule, Index trial,
                 std::span<double> sizes) {
  const TrialsOptions& options = scenario.options;
  const Stock stock = scenario.stock();
  Random surveys(options.seed, Stream::management, 2 * trial);
  Random kills(options.seed, Stream::management, 2 * trial + 1);
  double all_killed = 0;
  sizes[0] = past.start;
  for (int year = 0, survey_year = -1 - options.interval; year < options.years; ++year) {
    if (year - 1 == survey_year + options.interval) {
      survey_year = year - 1;
      rule.take_survey(surveys.lognormal_with_mean(
          options.survey_bias * (year == 0 ? past.last_size : sizes[year - 1]), scenario.true_cv));
    }
    const double reported =
        rule.limit(year - survey_year) * std::max(0.0, 1 + options.removal_cv * kills.normal());
    rule.take_catch(reported);
    const double killed = std::min(options.removal_bias * reported, sizes[year]);
    sizes[year + 1] = stock.next(sizes[year], killed);
    all_killed += killed;
  }
  return all_killed;
}

}  // namespace iruka::internal::trials
