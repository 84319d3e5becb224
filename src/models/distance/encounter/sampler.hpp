// Draws from the posterior of model.hpp, by slice sampling.
//
// That posterior is a funnel for a gradient sampler. Each sweep instead updates beta and sigma twice, once
// given the b_j and once given (b_j - beta) / sigma (Yu and Meng 2011), so it mixes with few sightings or
// many.
#pragma once

#include "models/distance/encounter/model.hpp"
#include "numerics/mcmc/sampler.hpp"

namespace iruka::internal {

struct EncounterDraws {
  Matrix log_rates;  // a column for each block
  Vector block_sd;
  Vector dispersion;  // empty for Poisson counts
};

EncounterDraws sample_encounters(const Survey& survey, const BlockSdPrior& prior, Counts counts,
                                 const ChainPlan& plan);

}  // namespace iruka::internal
