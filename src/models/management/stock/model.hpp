// The stock of `cla`, `depletion` and `trials` (Pella and Tomlinson 1969):
//
//   N[t+1] = N[t] + r N[t] (1 - (N[t] / K)^z) - C[t]
//
// N[t] is its size at the start of year t, and is K until the first catch. A stock that reaches 0 stays
// there.
#pragma once

#include <algorithm>
#include <cmath>

namespace iruka::internal {

struct Stock {
  double capacity = 0, r = 0, shape = 0;  // K, r and z

  [[nodiscard]] double next(double size, double killed) const {
    const double crowding = shape == 1 ? size / capacity : std::pow(size / capacity, shape);
    return std::max(0.0, size + r * size * (1 - crowding) - killed);
  }

  // The size at which it grows by the most animals a year, and how many those are.
  [[nodiscard]] double msy_level() const { return capacity * std::pow(1 + shape, -1 / shape); }
  [[nodiscard]] double msy() const { return msy_level() * r * shape / (1 + shape); }
};

}  // namespace iruka::internal
