// Sorting for thousands of draws, which a first pass into buckets leaves nearly in order.
#pragma once

#include <span>
#include <vector>

#include "base/limits.hpp"

namespace iruka::internal {

struct Ranked {
  double value;
  Index place;  // among the values as they were given
};

// Ascending. The values must be finite.
std::vector<Ranked> in_order(const std::vector<double>& values);

// As `quantile` at each level, but it leaves the values alone and sorts only those near the answers.
std::vector<double> quantiles(std::span<const double> values, const std::vector<double>& levels);

}  // namespace iruka::internal
