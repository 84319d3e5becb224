#include "models/distance/density/model_average.hpp"

#include "numerics/special/special.hpp"

namespace iruka::internal {

Vector akaike_weights(const Vector& aics) {
  const Vector weights = ((aics.minCoeff() - aics.array()) / 2).exp();
  return weights / weights.sum();
}

double averaged_cv(const Estimate& row, const std::vector<const Estimate*>& rivals, const Vector& weights) {
  const double own = log_variance(row.cv.value_or(0));
  double averaged = 0;
  for (Index m = 0; m < weights.size(); ++m) {
    const Estimate& rival = *rivals[m];
    if (!rival.estimate) continue;
    averaged += weights[m] * ((rival.cv ? log_variance(*rival.cv) : own) +
                              square(std::log(*rival.estimate / row.estimate.value_or(1))));
  }
  return std::sqrt(std::expm1(std::max(own, averaged)));
}

}  // namespace iruka::internal
