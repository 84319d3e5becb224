// One update of a slice sampler in one dimension, with stepping out and shrinkage (Neal 2003).
#pragma once

#include "numerics/random/random.hpp"

namespace iruka::internal {

// `width` must not depend on `at`.
template <class LogDensityOfOne>
double slice_step(const LogDensityOfOne& log_density, double at, double width, Random& random) {
  constexpr Index most_steps = 200;
  const double level = log_density(at) - random.exponential();
  double left = at - width * random.uniform();
  double right = left + width;
  Index steps_left = random.below(most_steps);
  Index steps_right = most_steps - 1 - steps_left;
  while (steps_left-- > 0 && log_density(left) > level) left -= width;
  while (steps_right-- > 0 && log_density(right) > level) right += width;
  for (Index attempt = 0; attempt < most_steps; ++attempt) {
    const double candidate = left + (right - left) * random.uniform();
    if (log_density(candidate) > level) return candidate;
    (candidate < at ? left : right) = candidate;
  }
  return at;
}

}  // namespace iruka::internal
