// The words and tables of a surface.
#pragma once

#include "models/distance/surface/fit.hpp"

namespace iruka::internal::surface {

void add_page(Result& result, const Data& data, const Geography& geography, const Fit& fit,
              const SurfaceOptions& options);

}  // namespace iruka::internal::surface
