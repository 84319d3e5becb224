// log_posterior of model.hpp and its gradient, written out for the sampler's speed.
#pragma once

#include "models/population/mortality/data.hpp"
#include "numerics/linear/matrix.hpp"

namespace iruka::internal::mortality {

double kernel(const Data& data, const Vector& at, Vector& gradient);

}  // namespace iruka::internal::mortality
