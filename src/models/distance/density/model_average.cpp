#include "models/distance/density/model_average.hpp"

#include "numerics/special/akaike.hpp"
#include "numerics/special/special.hpp"

namespace iruka::internal {

double averaged_cv(const Estimate& row, const std::vector<const Estimate*>& rivals, const Vector& aics) {
  const std::vector<double> weights = akaike_weights(span_of(aics));
  const double own = log_variance(row.cv.value_or(0));
  double averaged = 0;
  for (Index m = 0; m < aics.size(); ++m) {
    const Estimate& rival = *rivals[m];
    if (!rival.estimate) continue;
    averaged += weights[m] * ((rival.cv ? log_variance(*rival.cv) : own) +
                              square(std::log(*rival.estimate / row.estimate.value_or(1))));
  }
  return std::sqrt(std::expm1(std::max(own, averaged)));
}

}  // namespace iruka::internal
