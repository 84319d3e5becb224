// The IWC's Catch Limit Algorithm. The stock has z = 2 and r = 1.4184 mu. The priors are uniform and
// independent: for the productivity mu, the depletion D = N / K in the year of the limit, and the surveys'
// bias b. With g = log estimate - log N - log b over the estimates above 0,
//
//   log likelihood = w (-g' Sigma^-1 g / 2 - sum over the zeros of b N / alpha)
//   L = 3 mu N max(0, D - 0.54)
//
// The limit is a percentile of L's posterior.
#pragma once

#include "iruka/catches.hpp"
#include "numerics/linear/matrix.hpp"

namespace iruka::internal {

constexpr double growth_per_productivity = 1.4184;
constexpr int years_of_a_limit = 6;

// Each tuning is the depletion at which the rule leaves a slow stock after a century.
struct Tuning {
  double depletion, percentile;
};

constexpr std::array<Tuning, 3> tunings{{{0.72, 0.4020}, {0.66, 0.4629}, {0.60, 0.5222}}};

// What the rule is told. Its years count from the first of `catches`, and the limit's is one past their last.
struct Evidence {
  struct Zero {
    Index year;
    double per_sighting;  // alpha: the animals that one sighting would have stood for
  };

  // The rule needs a catch, so with none it has one animal in the last year. Returns whether it did that.
  bool assume_some_catch() {
    const bool none = *std::max_element(catches.begin(), catches.end()) == 0;
    if (none) catches.back() = 1;
    return none;
  }

  std::vector<double> catches;
  std::vector<Index> years;  // of the estimates above 0, ascending
  Vector log_estimates;
  Matrix whitening;         // the lower triangular W with W' W = Sigma^-1
  std::vector<Zero> zeros;  // also by year
};

// L, before it is cut off at 0.
template <class T>
T signed_limit(const ClaRuleOptions& rule, const T& productivity, const T& capacity, const T& depletion) {
  return rule.slope * productivity * capacity * depletion * (depletion - rule.protection);
}

// The share of the limit that is left when the last survey is this old.
inline double phase_out(const ClaRuleOptions& rule, int years_since_survey) {
  return std::clamp((5 + rule.phase_out_after - years_since_survey) / 5.0, 0.0, 1.0);
}

}  // namespace iruka::internal
