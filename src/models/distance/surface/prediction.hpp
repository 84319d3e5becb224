// A fitted surface over the grid, before the errors of detection and g(0).
#pragma once

#include "models/distance/surface/basis.hpp"
#include "models/distance/surface/regression/smoothing.hpp"

namespace iruka::internal::surface {

struct Prediction {
  // For each cell. It is outside if beyond the segments' range of a covariate, or their hull in a smooth of
  // two.
  std::vector<double> density, squared_cv;
  std::vector<bool> outside;
  // For each stratum, and then the total.
  Vector area, abundance, abundance_outside;
  Matrix covariance;
};

Prediction predict(const Basis& basis, const Smoothed& fit, const Sites& segments, const Grid& grid);

}  // namespace iruka::internal::surface
