// A rough fit of the trend model, which shapes its parameters and leaves its posterior as it is.
#pragma once

#include "status/trend_kernel.hpp"

namespace iruka {

struct RoughFit {
  Vector delta;
  Vector firmness;  // the precision of each block's delta
};

// Fills the cells' anchors and information. `looseness` is the variance of a year's log total about the line.
RoughFit set_anchors(TrendCells& cells, const Vector& offsets, double looseness);

}  // namespace iruka
