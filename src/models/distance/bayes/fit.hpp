// The posterior of each model of a survey, and their order by LOO.
#pragma once

#include "models/distance/bayes/predictive_fit.hpp"
#include "models/distance/bayes/quantities.hpp"
#include "models/management/removals/limit.hpp"

namespace iruka::internal::bayes {

struct Candidate {
  std::string name;
  Chains chains;
  Quantities quantities;
  Learning learning;
  PredictiveFit predictive;
  GoodnessOfFit goodness;  // of the curve at the posterior's mean
  bool spike = false;
  std::vector<RemovalLimit> limits;  // of each block and total, if they have areas
};

struct Fit {
  std::vector<Candidate> candidates;
  std::vector<Index> ranking;  // the best first
  std::optional<Estimate> dispersion;
  Names sizes_differ_by;  // "year" or "stratum", though the model has one mean size

  [[nodiscard]] const Candidate& best() const { return candidates[ranking[0]]; }
};

Fit fit_posteriors(const Data& data, const BayesOptions& options);

}  // namespace iruka::internal::bayes
