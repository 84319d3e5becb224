// Tests a rule for setting limits, by simulating a stock, its surveys and the rule (Wade 1998).
//
//     iruka::TrialsOptions options;
//     options.cv = 0.35;  // or an earlier result
//     options.tune = "recovery";
//     const double recovery = *iruka::trials(options).at("tuned").estimate;
#pragma once

#include "iruka/catches.hpp"

namespace iruka {

struct TrialsOptions : RunOptions, ClaRuleOptions {
  // The rule, and what it is told.
  std::string rule = "pbr";  // or "cla" or "constant"
  double r_max = 0.04, recovery = 0.5, n_min_percentile = 0.2;
  std::optional<double> removals;  // a year, for "constant"
  Input cv = 0.2;                  // of a survey: a number, or an earlier result

  // The truth.
  double start = 0.3, capacity = 10000, shape = 1;
  std::optional<double> true_r_max, true_cv;  // by default what the rule is told
  int interval = 4;
  double survey_bias = 1, removal_cv = 0.3, removal_bias = 1;

  // The test.
  int years = 100, trials = 2000;
  double objective = 0.5, probability = 0.95;
  std::string tune;  // "recovery", "n-min-percentile", "percentile" or "removals"
  bool robustness = false;
};

Result trials(const TrialsOptions& options);

}  // namespace iruka
