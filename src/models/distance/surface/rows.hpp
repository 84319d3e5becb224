// The estimates and warnings of a surface.
#pragma once

#include "models/distance/surface/fit.hpp"

namespace iruka::internal::surface {

// The stratum after the last is the total.
Estimate abundance_row(const Data& data, const Fit& fit, Index stratum);
void add_rows(Result& result, const Data& data, const Fit& fit, const SurfaceOptions& options);

}  // namespace iruka::internal::surface
