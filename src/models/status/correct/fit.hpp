// Each estimate's g(0), and the estimates divided by it.
#pragma once

#include "models/status/correct/data.hpp"

namespace iruka::internal::correct {

struct Fit {
  std::vector<Estimate> class_g0;  // empty without a model
  // For each estimate.
  std::vector<Estimate> g0, uncorrected;
  Abundances corrected;
  double mean_factor = 1;  // of 1 / g(0)
};

Fit correct_estimates(const Data& data, const CorrectOptions& options);

}  // namespace iruka::internal::correct
