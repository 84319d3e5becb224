// The rules on trial. Each is told of every survey and of each year's reported catch, and gives the limit for
// a year in which its last survey has some age.
#pragma once

#include "models/management/catch_rule/options.hpp"
#include "models/management/catch_rule/posterior.hpp"
#include "models/management/removals/model.hpp"
#include "models/management/trials/model.hpp"

namespace iruka::internal::trials {

class ConstantRule {
 public:
  explicit ConstantRule(const Scenario& scenario) : limit_(scenario.options.removals.value_or(0)) {}

  void take_survey(double) {}
  void take_catch(double) {}
  [[nodiscard]] double limit(int) const { return limit_; }

 private:
  double limit_;
};

class PbrRule {
 public:
  explicit PbrRule(const Scenario& scenario) {
    const TrialsOptions& options = scenario.options;
    const double n_min =
        std::exp(normal_quantile(options.n_min_percentile) * std::sqrt(log_variance(scenario.stated_cv)));
    per_animal_ = potential_biological_removal(n_min, options.r_max, options.recovery);
  }

  void take_survey(double estimate) { limit_ = per_animal_ * estimate; }
  void take_catch(double) {}
  [[nodiscard]] double limit(int) const { return limit_; }

 private:
  double per_animal_, limit_ = 0;
};

class ClaRule {
 public:
  ClaRule(const Scenario& scenario, const Past& past)
      : options_(scenario.options),
        sd_(std::sqrt(log_variance(scenario.stated_cv))),
        evidence_{.catches = std::vector(Past::years, past.killed)} {}

  void take_survey(double estimate) {
    const Index count = evidence_.log_estimates.size() + 1;
    evidence_.years.push_back(std::ssize(evidence_.catches) - 1);
    evidence_.log_estimates.conservativeResize(count);
    evidence_.log_estimates[count - 1] = std::log(std::max(estimate, 1e-6));
    evidence_.whitening = Matrix::Identity(count, count) / sd_;
    Evidence told = evidence_;
    told.assume_some_catch();
    limit_ = RulePosterior(told, options_, coarse_resolution).limit(percentile_of(options_));
  }

  void take_catch(double reported) { evidence_.catches.push_back(reported); }
  [[nodiscard]] double limit(int survey_age) const { return limit_ * phase_out(options_, survey_age); }

 private:
  const ClaRuleOptions& options_;
  double sd_;
  Evidence evidence_;
  double limit_ = 0;
};

}  // namespace iruka::internal::trials
