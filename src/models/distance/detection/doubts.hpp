// What is doubtful about a fitted detection function.
#pragma once

#include "models/distance/detection/curve_search.hpp"

namespace iruka::internal {

struct CurveDoubts {
  bool flat = false;              // for every sighting
  std::optional<Labels> flat_at;  // else the first covariates at which it is
  bool spike = false, rises = false;
  Names on_bound;
  bool undetermined = false;  // the information is singular
  std::vector<Level> thin_levels;
};

// Whether the curve falls steeply at the line, for any sighting.
bool has_spike(const DetectionKernel& kernel, const Vector& at);

// The curve's kernel must have been evaluated at its optimum. `rank` is that of its information.
CurveDoubts doubts_of(const Survey& survey, const Formula& formula, const CurveFit& fit, double min_shape,
                      Index rank);

}  // namespace iruka::internal
