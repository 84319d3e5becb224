// Each platform's chance of detection along the strip, for drawing.
#pragma once

#include "models/distance/g0/fit.hpp"

namespace iruka::internal::g0 {

// Mean curves over the animals in the strip. Columns: seen by 1, by 2, by either and by both; then by 1
// given 2, and by 2 given 1.
Matrix mean_curves(const Survey& survey, const Candidate& model);

}  // namespace iruka::internal::g0
