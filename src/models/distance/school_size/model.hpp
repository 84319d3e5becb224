// School size (Kanaji et al. 2023, eqs 5 and 6):
//
//   s - 1 ~ NegativeBinomial(mean exp(a1 + a2 g(x)), dispersion phi)
//
// Large schools are seen farther out, where g is small, so the population's mean is that on the track line.
// The parameters are a1, a2 and log phi; a model of constant size has no a2.
#pragma once

#include "numerics/autodiff/counts.hpp"

namespace iruka::internal {

// The mean of s - 1.
template <class T>
T mean_companions(Point<T> at, const T& g) {
  const T a2 = at.size() == 3 ? at[1] : T(0);
  return exp(at[0] + a2 * g);
}

template <class T>
T log_size_probability(Point<T> at, double size, const T& g) {
  return log_negative_binomial<T>(size - 1, mean_companions(at, g), exp(at.back()));
}

template <class T>
T size_on_line(Point<T> at) {
  return 1 + mean_companions(at, T(1));
}

}  // namespace iruka::internal
