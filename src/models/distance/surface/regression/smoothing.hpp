// A regression fitted with its smoothness, and the covariance of its coefficients.
#pragma once

#include "models/distance/surface/regression/model.hpp"

namespace iruka::internal::surface {

struct Smoothed {
  Counts counts;
  Vector beta, mu;
  Matrix covariance;  // phi (I + S)^-1, with expected weights in I
  Vector edf;         // of each column
  double deviance_explained = 0;
  double pearson_ratio = 1;  // of the squared residuals to their fitted variance
  bool converged = false;
};

Smoothed fit_smoothness(const Regression& regression);

}  // namespace iruka::internal::surface
