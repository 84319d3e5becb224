// What is doubtful about a fitted surface.
#pragma once

#include "models/distance/surface/fit.hpp"

namespace iruka::internal::surface {

void warn_of_surface(Record record, const Data& data, const Fit& fit, const SurfaceOptions& options);

}  // namespace iruka::internal::surface
