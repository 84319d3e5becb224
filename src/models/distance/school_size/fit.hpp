// The regression of school size on detection, by maximum likelihood.
#pragma once

#include "models/distance/survey/survey.hpp"
#include "stage/uncertainty/errors.hpp"

namespace iruka::internal {

// Given g at each sighting, and without the dispersion. Empty where the sizes cannot support it.
Coefficients fit_sizes(const Survey& survey, const Vector& g);

}  // namespace iruka::internal
