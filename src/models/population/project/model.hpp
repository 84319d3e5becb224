// One trajectory under human-caused mortality (Hashimoto 2015, II-2 and II-3). Each function fills the sizes
// after the first, and returns the trial's yearly growth factor.
#pragma once

#include "models/population/life/leslie.hpp"

namespace iruka::internal::project {

// Sizes stop here, so that their summaries stay finite.
constexpr double largest_size = 1e100;

// N_t = N_0 lambda^t. With one mortality M at all ages the stable ages hold, and lambda = lambda_0 (1 - M).
inline double grow_steadily(double growth, Vector& sizes) {
  for (Index year = 1; year < sizes.size(); ++year)
    sizes[year] = std::min(sizes[year - 1] * growth, largest_size);
  return growth;
}

// N_t = N_(t-1) lambda_t, with each year's factor drawn anew.
inline double grow_at_random(const std::vector<double>& growths, Random& random, Vector& sizes) {
  const Index last = sizes.size() - 1;
  for (Index year = 1; year <= last; ++year)
    sizes[year] = std::min(sizes[year - 1] * growths[random.below(std::ssize(growths))], largest_size);
  return std::pow(sizes[last] / sizes[0], 1.0 / static_cast<double>(last));
}

// Equation 2-3-2: one age has `ratio` times the rate of the others, and the overall rate is kept.
inline double grow_by_age(Leslie matrix, double mortality, Index target, double ratio, Vector& sizes) {
  const Vector stable = matrix.stable_ages(matrix.growth());
  Vector rates = Vector::Constant(stable.size(), mortality / (1 + (ratio - 1) * stable[target]));
  rates[target] *= ratio;
  matrix.survival.array() *= (1 - rates.array()).cwiseMax(0);
  Vector numbers = sizes[0] * stable;
  for (Index year = 1; year < sizes.size(); ++year) {
    if (sizes[year - 1] < largest_size) matrix.advance(numbers);
    sizes[year] = numbers.sum();
  }
  return matrix.growth();
}

}  // namespace iruka::internal::project
