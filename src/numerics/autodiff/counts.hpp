// The log probabilities of counts, for any scalar type.
#pragma once

#include "numerics/autodiff/dual.hpp"

namespace iruka::internal {

template <class T>
T log_poisson(double k, const T& mean) {
  return k * log(mean) - mean - log_gamma(k + 1);
}

// With the variance mean + mean^2 / phi.
template <class T>
T log_negative_binomial(double k, const T& mean, const T& phi) {
  return log_gamma(k + phi) - log_gamma(phi) - log_gamma(k + 1) + k * log(mean / (mean + phi)) +
         phi * log(phi / (mean + phi));
}

}  // namespace iruka::internal
