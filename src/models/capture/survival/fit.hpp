// Fitted Cormack-Jolly-Seber models. A rate that the data cannot tell is left out.
#pragma once

#include "models/capture/survival/predictors.hpp"
#include "stage/handoff/survival_rates.hpp"

namespace iruka::internal::survival {

// The rates of survival, or of recapture, with the names of those that have no ordinary estimate.
struct FittedRates {
  Rates rates;
  Names on_bound, unknown;
  std::string formula;
  Names dropped_terms;  // which the animals cannot tell from the others
  std::vector<Estimate> coefficients;
};

struct ModelFit {
  std::string name;
  bool converged = false;
  double log_likelihood = 0, parameters = 0, aicc = 0;
  FittedRates survival, recapture;
  Names confounded;
  std::vector<Estimate> products;  // of the last survival and recapture, where those are confounded
};

struct Fit {
  std::vector<ModelFit> models;  // by AICc, the least first
  Names failures;                // why the others are left out
};

// Each formula for survival with each for recapture.
Fit fit_models(const Histories& histories, const std::vector<Formula>& phi, const std::vector<Formula>& p,
               const RunOptions& options);

}  // namespace iruka::internal::survival
