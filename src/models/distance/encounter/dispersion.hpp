// Pearson's test that counts within blocks vary no more than Poisson ones.
#pragma once

#include "models/distance/survey/survey.hpp"

namespace iruka::internal {

// The estimate is the ratio of the statistic to its expectation. Empty if no block has two lines and two
// sightings.
std::optional<Estimate> dispersion_test(const Survey& survey);

}  // namespace iruka::internal
