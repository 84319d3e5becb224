// The Bayesian trend. The shares are those of Kanaji et al. (2023), eq. 10 to 12; the walk w, the survey
// error eta and the shared errors z are added. An estimate counts as n = estimate / u sightings, in year y
// and block j.
//
//   log N_y = log N_ref + r t_y + w_y        the total, t_y years from the middle of the surveys
//   p_yj = softmax_j(delta_j + xi_yj)        the block's share
//   n ~ Poisson(p_yj N_y exp(eta_y + L z) / u), though n need not be whole
#pragma once

#include "models/status/trend/bayes/sightings.hpp"
#include "numerics/autodiff/dual.hpp"

namespace iruka::internal::trend {

constexpr double level_prior_sd = 2, slope_prior_sd = 0.25, delta_prior_sd = 3;

// Terms that the model leaves out are 0: w without tau, eta without omega, delta and xi with one block.
template <class T>
struct Parameters {
  T log_n_ref, r, tau, omega, sigma;
  std::vector<T> w, eta, delta, z;  // w is 0 in the first year
  std::vector<std::vector<T>> xi;
};

// log Normal(x; 0, sd^2). Here and below, constants are left out.
template <class T>
T normal(const T& x, const T& sd) {
  return -log(sd) - square(x / sd) / 2;
}

template <class T>
T log_prior(const Sightings& data, const Parameters<T>& p) {
  const Priors& prior = data.priors;
  T value = normal<T>(p.log_n_ref - prior.centre, level_prior_sd);
  value += prior.range.empty() ? normal<T>(p.r, slope_prior_sd) : p.r;  // or exp(r) is uniform
  if (prior.tau_mean > 0) {
    value -= p.tau / prior.tau_mean;  // exponential
    for (Index y = 1; y < data.t.size(); ++y)
      value += normal<T>(p.w[y] - p.w[y - 1], p.tau * sqrt(data.t[y] - data.t[y - 1]));
  }
  if (prior.omega_mean > 0) {
    value -= p.omega / prior.omega_mean;  // exponential
    for (const T& eta : p.eta) value += normal(eta, p.omega);
  }
  if (data.blocks > 1) {
    value += normal<T>(p.sigma, 1);  // half-normal
    for (const T& delta : p.delta) value += normal<T>(delta, delta_prior_sd);
    for (const std::vector<T>& year : p.xi) {
      for (const T& xi : year) value += normal(xi, p.sigma);
    }
  }
  for (const T& z : p.z) value += normal<T>(z, 1);
  return value;
}

template <class T>
T log_share(const Parameters<T>& p, Index y, Index j) {
  T sum = 0;
  for (std::size_t k = 0; k < p.delta.size(); ++k) sum += exp(p.delta[k] + p.xi[y][k]);
  return p.delta[j] + p.xi[y][j] - log(sum);
}

template <class T>
T log_posterior(const Sightings& data, const Parameters<T>& p) {
  T value = log_prior(data, p);
  for (Index i = 0; i < std::ssize(data.counts); ++i) {
    const auto [y, j, u, n] = data.counts[i];
    T log_mean = log_share(p, y, j) + p.log_n_ref + p.r * data.t[y] + p.w[y] + p.eta[y] - log(u);
    for (Index k = 0; k < data.shared.cols(); ++k) log_mean += data.shared(i, k) * p.z[k];
    value += n * log_mean - exp(log_mean);
  }
  return value;
}

}  // namespace iruka::internal::trend
