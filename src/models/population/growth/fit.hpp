// Natural growth and the life table, over trials of borrowed survival (Hashimoto 2015, II-1).
#pragma once

#include "models/population/life/borrowed_life.hpp"

namespace iruka::internal::growth {

struct Fit {
  GrowthRate growth;
  Estimate decline;  // the chance of a growth factor below 1
  // Each of these has a row for every age.
  std::vector<Estimate> survival, stable_age, reproductive_value, expected_offspring;
  std::vector<Estimate> survival_elasticity, fertility_elasticity;
};

Fit fit_trials(const BorrowedLife& life, const GrowthOptions& options);

}  // namespace iruka::internal::growth
