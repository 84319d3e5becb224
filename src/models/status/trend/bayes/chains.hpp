// The Bayesian method of `trend`: samples the model, and checks the fit.
#pragma once

#include "models/status/trend/bayes/misfit.hpp"
#include "numerics/mcmc/sampler.hpp"

namespace iruka::internal::trend {

struct Chains {
  TrendDraws draws;
  Index divergences = 0;
  Misfit misfit;
};

Chains sample_trend(const Data& data, const Sightings& sightings, const ChainPlan& plan);

}  // namespace iruka::internal::trend
