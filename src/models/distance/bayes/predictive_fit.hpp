// How well a posterior predicts the sightings and the counts on lines.
#pragma once

#include "models/distance/bayes/chains.hpp"
#include "models/distance/encounter/sampler.hpp"

namespace iruka::internal::bayes {

struct PredictiveFit {
  Estimate waic, loo;     // as deviances
  Index influential = 0;  // observations whose Pareto k is over 0.7
};

PredictiveFit predictive_fit(const Survey& survey, const Chains& chains, const EncounterDraws& encounters,
                             const ChainPlan& plan);

}  // namespace iruka::internal::bayes
