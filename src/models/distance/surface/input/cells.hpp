// A grid of square cells, cut to the strata.
#pragma once

#include "models/distance/strata/strata.hpp"
#include "models/distance/surface/input/sites.hpp"
#include "numerics/geography/earth.hpp"

namespace iruka::internal::surface {

// `side` is in metres, and the cells' areas in units of `square_metres`. Each stratum's add up to its own.
// A cell's position is the centre of its part in the stratum.
Grid cut_cells(const Strata& strata, const Projection& projection, double side, double square_metres);

}  // namespace iruka::internal::surface
