// A rough fit of the trend model, which shapes its parameters and leaves its posterior as it is.
#pragma once

#include "models/status/trend/bayes/shares_kernel.hpp"

namespace iruka::internal::trend {

struct RoughFit {
  Vector delta;
  Vector variance, variance_by_movement;  // of each delta: the first, plus sigma^2 times the second
};

// Fills the cells' anchors and information. `looseness` is the variance of a year's log total about the line.
RoughFit set_anchors(Cells& cells, const Vector& offsets, double looseness);

}  // namespace iruka::internal::trend
