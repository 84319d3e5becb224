// How well a detection function fits its distances.
#pragma once

#include "models/distance/detection/curve_search.hpp"

namespace iruka::internal {

struct GoodnessOfFit {
  // For a spread of the sightings, the share that are nearer, and the share that the fit expects. Empty for
  // bins.
  std::vector<double> nearer, expected;
  // `cramer_von_mises`, or `chi_square` for bins that all sightings share.
  std::optional<Estimate> test;
};

// The curve's kernel must have been evaluated at its optimum.
GoodnessOfFit goodness_of_fit(const Survey& survey, const CurveFit& fit);

// The edges of all the bins that occur, in the survey's unit.
std::vector<double> bin_edges(const Survey& survey);

}  // namespace iruka::internal
