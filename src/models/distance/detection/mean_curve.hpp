// A detection function along the strip, for drawing.
#pragma once

#include "models/distance/detection/kernel.hpp"

namespace iruka::internal {

// The distances at which curves are drawn, in the survey's unit.
std::vector<double> curve_distances(const Survey& survey);

// The mean detection function of the animals that these sightings stand for.
std::vector<double> mean_curve(const Survey& survey, const DetectionKernel& kernel, const Vector& at,
                               const std::vector<Index>& sightings);

}  // namespace iruka::internal
