// The blocks' encounter rates (Kanaji et al. 2023, eqs 7 to 9). On line k, of length l_k, in block j:
//
//   n_k ~ Poisson(l_k exp(b_j)),  b_j ~ Normal(beta, sigma^2),  beta is flat
//
// or with negative binomial counts, whose variance is mean + mean^2 / phi.
#pragma once

#include "models/distance/survey/survey.hpp"
#include "numerics/autodiff/counts.hpp"

namespace iruka::internal {

enum class Counts {
  poisson,
  negative_binomial,  // log phi ~ Normal(0, 2^2)
  automatic,          // kappa = phi^-1/2 ~ Exponential(1), which is Poisson unless the counts say otherwise
};

struct BlockSdPrior {
  bool uniform = false;  // from 0 to `scale`; else half-normal
  double scale = 2;
};

// These two are densities of the logarithms, without constants.
template <class T>
T log_sd_prior(const BlockSdPrior& prior, const T& log_sigma) {
  const T sigma = exp(log_sigma);
  if (prior.uniform) return sigma < prior.scale ? log_sigma : T(-HUGE_VAL);
  return log_sigma - square(sigma / prior.scale) / 2;
}

template <class T>
T log_dispersion_prior(Counts counts, const T& log_phi) {
  if (counts == Counts::automatic) return -log_phi / 2 - exp(-log_phi / 2);
  return -square(log_phi / 2) / 2;
}

template <class T>
T log_count_probability(Counts counts, double n, double length, const T& b, const T& log_phi) {
  const T mean = length * exp(b);
  return counts == Counts::poisson ? log_poisson(n, mean) : log_negative_binomial<T>(n, mean, exp(log_phi));
}

// The parameters are each b_j, then beta, log sigma and log phi. Poisson counts ignore the last.
template <class T>
T encounter_log_posterior(const Survey& survey, Counts counts, const BlockSdPrior& prior, Point<T> at) {
  const Point<T> b = at.first(survey.blocks.size());
  const T& beta = at[b.size()];
  const T& log_sigma = at[b.size() + 1];
  const T& log_phi = at[b.size() + 2];
  T sum = log_sd_prior(prior, log_sigma);
  if (counts != Counts::poisson) sum += log_dispersion_prior(counts, log_phi);
  for (const T& b_j : b) sum -= log_sigma + square((b_j - beta) / exp(log_sigma)) / 2;
  const std::vector<double> n = survey.counts_by_line();
  for (std::size_t k = 0; k < n.size(); ++k)
    sum += log_count_probability(counts, n[k], survey.lines[k].effort, b[survey.lines[k].block], log_phi);
  return sum;
}

}  // namespace iruka::internal
