// The posterior of `mortality`.
#pragma once

#include "models/population/mortality/data.hpp"
#include "stage/uncertainty/summaries.hpp"

namespace iruka::internal::mortality {

struct Fit {
  Summaries posterior;
  Quantity mortality, growth;
  Quantity last_abundance;                    // null where there are only indices
  std::vector<std::vector<Estimate>> curves;  // for each series, a row for each year
  bool presses_on_bound = false;              // the first abundance, on its prior's limit
  double fit_p_value = 1;                     // Pearson's test, at the mean of the draws
};

Fit fit_posterior(const Data& data, const ChainPlan& plan);

}  // namespace iruka::internal::mortality
