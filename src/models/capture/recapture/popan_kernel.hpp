// POPAN's full likelihood of model.hpp and its gradient, in a few passes over the occasions. Automatic
// derivatives take one for every few of its many terms.
#pragma once

#include "models/capture/recapture/model.hpp"

namespace iruka::internal::recapture {

// The gradient is by the terms, one after another.
double popan_kernel(const Counts& n, const Terms<double>& x, Vector& gradient);

}  // namespace iruka::internal::recapture
