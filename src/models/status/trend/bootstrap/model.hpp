// The likelihood that each bootstrap set is fitted by (Kanaji et al. 2023, eq. 10 to 12), for year y and
// block j.
//
//   N_y = N_ref R^(t_y)                      the total, t_y years from the reference year
//   p_yj = softmax_j(delta_j + xi_yj)        the block's share
//   xi_yj ~ Normal(0, sigma^2), but 0 in the reference year
//   the rounded estimate ~ Poisson(p_yj N_y)
//
// The shares leave the level of delta free, so it also gives N_ref = sum_j exp(delta_j). xi is integrated out
// by Laplace's method, with the expected information: the observed one has spikes where unsurveyed blocks
// compete.
#pragma once

#include "numerics/autodiff/small_matrices.hpp"

namespace iruka::internal::trend {

template <class T>
struct PaperParameters {
  Point<T> delta;
  T log_r, sigma;
};

// One year's estimates, with NaN for a block that was not surveyed, and its effects.
template <class T>
struct PaperYear {
  Vector counts;
  double t;
  std::vector<T> xi;
};

// p_yj, and mu_yj = p_yj N_y where the block was surveyed, or else 0.
template <class T>
std::pair<std::vector<T>, std::vector<T>> shares_and_means(const PaperParameters<T>& at,
                                                           const PaperYear<T>& year) {
  T n_ref = 0;
  T sum = 0;
  for (const T& delta : at.delta) n_ref += exp(delta);
  for (Index j = 0; j < year.counts.size(); ++j) sum += exp(at.delta[j] + year.xi[j]);
  std::vector<T> p;
  std::vector<T> mu;
  for (Index j = 0; j < year.counts.size(); ++j) {
    p.push_back(exp(at.delta[j] + year.xi[j]) / sum);
    mu.push_back(std::isnan(year.counts[j]) ? T(0) : T(p[j] * n_ref * exp(at.log_r * year.t)));
  }
  return {p, mu};
}

// Of a year's counts and its xi, less the log-likelihood of a perfect fit.
template <class T>
T log_joint(const PaperParameters<T>& at, const PaperYear<T>& year) {
  const std::vector<T> mu = shares_and_means(at, year).second;
  T value = 0;
  for (Index j = 0; j < year.counts.size(); ++j) {
    const double n = year.counts[j];
    value += n > 0 ? T(n * log(mu[j] / n) + n - mu[j]) : T(-mu[j]);
    if (year.t != 0) value -= log(at.sigma) + square(year.xi[j] / at.sigma) / 2;
  }
  return value;
}

// A year's log-likelihood, if its xi maximises log_joint. The information is I / sigma^2 + J' diag(mu) J,
// with J = I - 1 p'.
template <class T>
T log_marginal(const PaperParameters<T>& at, const PaperYear<T>& year) {
  if (year.t == 0) return log_joint(at, year);
  const auto [p, mu] = shares_and_means(at, year);
  MatrixOf<T> information(p.size(), p.size());
  for (Index a = 0; a < std::ssize(p); ++a) {
    for (Index b = 0; b < std::ssize(p); ++b) {
      information(a, b) = a == b ? T(1 / square(at.sigma)) : T(0);
      for (Index j = 0; j < std::ssize(p); ++j)
        information(a, b) += mu[j] * ((j == a ? 1 : 0) - p[a]) * ((j == b ? 1 : 0) - p[b]);
    }
  }
  return log_joint(at, year) - inverted(information).log_determinant / 2;
}

}  // namespace iruka::internal::trend
