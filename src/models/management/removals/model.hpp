// Potential biological removal (Wade 1998):
//
//   PBR = N_min R_max F_r / 2
//
// N_min is the 20th percentile of abundance, R_max the greatest yearly rate of increase, and F_r a recovery
// factor.
#pragma once

#include <cmath>
#include <span>
#include <vector>

#include "numerics/special/quantile.hpp"
#include "numerics/special/special.hpp"

namespace iruka::internal {

constexpr double potential_biological_removal(double n_min, double r_max, double f_r) {
  return n_min * r_max / 2 * f_r;
}

// Of a log-normal about the estimate. 0.842 is the normal's 80th percentile, as the paper rounds it.
inline double minimum_abundance(double estimate, double cv) {
  return estimate / std::exp(0.842 * std::sqrt(log_variance(cv)));
}

inline double minimum_abundance(std::span<const double> draws) {
  std::vector<double> copy(draws.begin(), draws.end());
  return quantile(copy, 0.2);
}

}  // namespace iruka::internal
