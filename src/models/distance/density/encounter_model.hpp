// The posterior of the blocks' encounter rates (Kanaji et al. 2023, eqs 7 to 9):
//
//   n_k ~ Poisson(l_k exp(b_j)),  b_j ~ Normal(beta, sigma^2),  beta flat
//
// or with negative binomial counts, whose variance is mean + mean^2 / phi.
//
// This is a funnel for a gradient sampler. Each sweep instead updates beta and sigma twice, once given
// the b_j and once given (b_j - beta) / sigma (Yu and Meng 2011), so it mixes with few sightings or many.
#pragma once

#include "models/distance/survey/survey.hpp"
#include "numerics/mcmc/sampler.hpp"

namespace iruka::internal {

struct BlockSdPrior {
  bool uniform = false;  // from 0 to `scale`; else half-normal
  double scale = 2;
};

// From "half-normal:2" or "uniform:100".
BlockSdPrior parse_block_sd(const std::string& text);

struct EncounterDraws {
  Matrix log_rates;  // a column for each block
  Vector block_sd;
  Vector dispersion;  // empty for Poisson counts
};

enum class Counts {
  poisson,
  negative_binomial,  // log phi ~ Normal(0, 2^2)
  automatic,          // kappa = phi^-1/2 ~ Exponential(1), which is Poisson unless the counts say otherwise
};

// From "poisson", "negbin" or "auto".
Counts parse_counts(const std::string& text);

EncounterDraws sample_encounters(const Survey& survey, const BlockSdPrior& prior, Counts counts,
                                 const ChainPlan& plan);

// The log probability of a line's count at these draws.
Vector line_log_likelihood(const Line& line, double count, const EncounterDraws& draws,
                           const std::vector<Index>& chosen);

// Pearson's test that counts within blocks vary no more than Poisson ones. The estimate is the ratio of
// the statistic to its expectation. Empty if no block has two lines and two sightings.
std::optional<Estimate> dispersion_test(const Survey& survey);

}  // namespace iruka::internal
