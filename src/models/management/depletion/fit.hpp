// The posterior of `depletion`, by importance sampling.
#pragma once

#include "models/management/depletion/data.hpp"

namespace iruka::internal::depletion {

struct Posterior {
  Estimate row;
  std::vector<double> draws;
};

struct Fit {
  Posterior r, capacity, lowest, msy_level, msy;
  Posterior prior_size;                     // N in the prior's year
  Posterior last_size, last_depletion;      // in the last year that is reported
  std::vector<Estimate> sizes, depletions;  // in each year
  std::vector<double> deaths;               // the posterior mean in each year of the history
  std::vector<double> scales;               // q of each series, beside the median sizes
  double effective_size = 0;
  Index proposals = 0;
  double deviance = 0;  // the least sum of squared errors among the draws
};

Fit fit_history(const Data& data, const DepletionOptions& options);

}  // namespace iruka::internal::depletion
