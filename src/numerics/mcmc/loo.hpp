// WAIC, and leave-one-out cross-validation by Pareto-smoothed importance sampling (Vehtari et al. 2017).
#pragma once

#include "numerics/linear/matrix.hpp"

namespace iruka::internal {

// How well the posterior predicts one observation.
struct PointwiseFit {
  double waic = 0, loo = 0;  // expected log predictive densities
  double pareto_k = 0;       // above 0.7, `loo` is not to be trusted
};

// From the observation's log-likelihood at each draw.
PointwiseFit pointwise_fit(const Vector& log_likelihood);

}  // namespace iruka::internal
