// The constraint that g never rises, with its derivatives written out for the bootstrap's speed.
#pragma once

#include "models/distance/detection/kernel.hpp"
#include "numerics/optimise/optimiser.hpp"

namespace iruka::internal {

// Evenly spaced over the strip.
constexpr Index monotonicity_points = 40;

// The rises of g from point to point, and -g at the end: none may be positive. For a model without
// covariates. The kernel must outlive it.
Constraints rises_of(const DetectionKernel& kernel);

}  // namespace iruka::internal
