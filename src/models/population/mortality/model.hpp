// Human-caused mortality from a decline (Hashimoto 2015, II-2).
//
//   N_t = N_first lambda^t, with lambda = lambda_0 (1 - M)
//   an abundance in year t ~ Normal(N_t e^(shared error), cv * that)
//   an index in year t     ~ Normal(N_t / q, cv * that)
//
//   lambda_0 ~ Weibull(k, s),  M ~ Uniform(0, 1),  N_first ~ Uniform(0, max),  log q is flat
//
// In the prior u = (lambda_0 / s)^k is Exponential(1), and given it lambda has the density 1 / lambda_0. M is
// not negative, so u is at least (lambda / s)^k.
#pragma once

#include "models/population/mortality/data.hpp"
#include "numerics/autodiff/dual.hpp"

namespace iruka::internal::mortality {

// The places of the parameters. The shared error, standardised, is the last if there is one.
enum Place : Index {
  logit_first,  // of N_first / max
  log_lambda,
  log_excess,  // of u over its least value
  first_index  // log(N_first / q), for each index
};

template <class T>
T weibull_u(const Data& data, Point<T> at) {
  return exp(data.prior.shape * (at[log_lambda] - std::log(data.prior.scale))) + exp(at[log_excess]);
}

// The log of a series' expected value in the first year, without the shared error.
template <class T>
T log_first_value(const Data& data, Point<T> at, Index series) {
  if (series > 0) return at[first_index + series - 1];
  return log(data.abundance_max * logistic(at[logit_first]));
}

template <class T>
T log_expected(const Data& data, Point<T> at, const Observation& one) {
  const double shared_sd = one.series == 0 ? data.shared_sd : 0;
  return log_first_value(data, at, one.series) + one.elapsed * at[log_lambda] + shared_sd * at.back();
}

// With the Jacobians of the parameters, and without constants.
template <class T>
T log_prior(const Data& data, Point<T> at) {
  const T u = weibull_u(data, at);
  const T share = logistic(at[logit_first]);
  T value = -u - log(u) / data.prior.shape + at[log_excess] + at[log_lambda] + log(share * (1 - share));
  if (data.shared_sd > 0) value -= square(at.back()) / 2;
  return value;
}

template <class T>
T log_posterior(const Data& data, Point<T> at) {
  T value = log_prior(data, at);
  for (const Observation& one : data.observations) {
    const T log_mean = log_expected(data, at, one);
    value -= log_mean + square((one.estimate * exp(-log_mean) - 1) / one.cv) / 2;
  }
  return value;
}

}  // namespace iruka::internal::mortality
