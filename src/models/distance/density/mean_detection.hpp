// Means over the animals in the strip, seen or not.
#pragma once

#include "models/distance/detection/fit.hpp"

namespace iruka::internal {

struct PopulationMean {
  double value, se;
  Vector gradient;
};

// The mean of some value of each sighting over the population, sum(value / p) / sum(1 / p).
// `gradient` is that of the values. Both have the rows and the parameters of `detections`.
PopulationMean population_mean(const Detections& detections, const std::vector<Index>& sightings,
                               const Vector& values, const Matrix& gradient);

struct MeanDetection {
  Estimate chance;
  std::vector<Estimate> half_widths;  // of all sightings, then at each level of the covariates
};

MeanDetection mean_detection(const Survey& survey, const Detections& detections, const Names& covariates);

}  // namespace iruka::internal
