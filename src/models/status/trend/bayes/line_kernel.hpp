// CurveKernel for a total with neither walk nor survey error. Its filter is then a regression with fixed
// weights, which this works out once.
#pragma once

#include "models/status/trend/bayes/model.hpp"

namespace iruka::internal::trend {

// Each year's count as a normal observation of its log.
struct NormalCounts {
  explicit NormalCounts(const Vector& counts)
      : sightings(counts),
        observed(counts.array() + 0.5),
        log_observed(observed.array().log()),
        weights(counts.array() + 0.2) {}

  Vector sightings;
  Vector observed, log_observed;  // the count, kept above 0
  Vector weights;                 // the precision of its log
};

class LineKernel {
 public:
  LineKernel(const Vector& offsets, const NormalCounts& counts, Priors prior);

  // As CurveKernel's. The parameters are one for r and one for the level.
  double operator()(const double* at, const double* log_exposure, double* gradient, double* by_log_exposure);

 private:
  Priors prior_;
  Vector offsets_;
  NormalCounts counts_;
  // Given r, the level has the mean `level_gains_` . targets + `level_shift_` - r `tilt_`. The mean of an
  // unbounded r is made likewise.
  Vector level_gains_, slope_gains_;
  double level_shift_ = 0, slope_shift_ = 0, tilt_ = 0, level_sd_ = 0, slope_sd_ = 0;
  Vector gaps_, ratios_;  // as in CurveKernel
};

}  // namespace iruka::internal::trend
