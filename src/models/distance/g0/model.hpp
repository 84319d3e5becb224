// Mark-recapture distance sampling (Laake and Borchers 2004). Platform j sees a sighting with the chance p_j:
//
//   logit p_j = eta_j = x_j' beta,  and either does with p. = p_1 + p_2 - p_1 p_2
//   P(y_1, y_2 | seen) = p_1^y_1 (1 - p_1)^(1 - y_1) p_2^y_2 (1 - p_2)^(1 - y_2) / p.
//
// A sighting's chance within the strip is, under full independence, the mean of p. over distance. Under point
// independence it is p. at distance 0, times the mean of a detection function fitted to all the distances.
#pragma once

#include "numerics/autodiff/dual.hpp"

namespace iruka::internal::g0 {

// p_1, p_2 and p.
template <class T>
std::array<T, 3> platform_chances(const T& eta_1, const T& eta_2) {
  const T p_1 = logistic(eta_1);
  const T p_2 = logistic(eta_2);
  return {p_1, p_2, p_1 + p_2 - p_1 * p_2};
}

template <class T>
T log_history_probability(double y_1, double y_2, const T& eta_1, const T& eta_2) {
  const auto [p_1, p_2, either] = platform_chances(eta_1, eta_2);
  return y_1 * log(p_1) + (1 - y_1) * log(1 - p_1) + y_2 * log(p_2) + (1 - y_2) * log(1 - p_2) - log(either);
}

// `x` and `y` have a row for each sighting as platform 1 met it, and then for each as platform 2 did.
template <class T>
T log_likelihood(const Matrix& x, const Vector& y, Point<T> beta) {
  const Index n = y.size() / 2;
  T sum = 0;
  for (Index i = 0; i < n; ++i)
    sum += log_history_probability(y[i], y[n + i], linear_predictor(x, i, beta),
                                   linear_predictor(x, n + i, beta));
  return sum;
}

}  // namespace iruka::internal::g0
