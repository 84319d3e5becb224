// How well a detection function fits its distances.
#pragma once

#include "models/distance/detection/detection_fit.hpp"

namespace iruka::internal {

// The fitted probability of a distance below each sighting's, in ascending order.
std::vector<double> fitted_quantiles(const DetectionFit& fit);
// The edges of all the bins that occur, in the survey's unit.
std::vector<double> bin_edges(const Survey& survey);

// Adds `cramer_von_mises`, or `chi_square` for bins, and warns of a poor fit.
void add_goodness_of_fit(Result& result, const Survey& survey, const DetectionFit& fit,
                         const std::vector<double>& quantiles, const std::vector<double>& given_edges);

}  // namespace iruka::internal
