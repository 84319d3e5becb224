// Finds the maximum likelihood of a detection function: from many starts, with g held non-increasing
// where it has adjustments, and adding adjustments while AIC falls.
//
// A distance of exactly 0 gives a likelihood without bound, as the curve shrinks to a spike. So the search is
// made with such distances lifted, and its best is then fitted to them as given, if there is a peak nearby.
#pragma once

#include "models/distance/detection/kernel.hpp"
#include "numerics/optimise/optimiser.hpp"

namespace iruka::internal {

struct CurveRequest {
  CurveForm form;
  bool select_orders = false;
  double min_shape = 1;  // of the hazard-rate
};

// From "cos", or "cos:2,3".
CurveRequest parse_adjustment(const std::string& text);

struct CurveFit {
  DetectionKernel kernel;
  Optimum optimum;
  Vector key_only;  // the optimum without adjustments, for a refit to start from
  bool constrained = false;
  bool lifted = false;  // the distances as given had no peak but a spike, so this is the lifted ones' peak

  // In the model's own units, so only for comparing fits to the same distances.
  [[nodiscard]] double aic() const { return 2 * (static_cast<double>(kernel.size()) - optimum.value); }
};

Bounds detection_bounds(const DetectionKernel& kernel, double min_shape);

CurveFit fit_curve(const std::shared_ptr<const DetectionData>& data, const CurveRequest& request);
// The same request with the sightings reweighted, starting from an earlier fit.
CurveFit refit_curve(const std::shared_ptr<const DetectionData>& data, const CurveRequest& request,
                     const Vector& weights, const CurveFit& earlier);

}  // namespace iruka::internal
