// Among sightings with the same covariates, the log-likelihood is a smooth curve in log distance, and linear
// in the size. So its sum over many sightings is a weighted sum over a few nodes, which the sampler can use
// instead.
#pragma once

#include "models/distance/bayes/kernel.hpp"

namespace iruka::internal::bayes {

// A kernel on nodes that suit the detection functions at the `probes`. None if it would save little.
std::optional<SightingsKernel> condense(const SightingsKernel& whole, const std::vector<Vector>& probes);

// Whether the two densities keep one ratio, to 0.1%, at a sample of the draws and at each term's extremes.
bool agree_at(const Matrix& draws, const LogDensity& first, const LogDensity& second);

}  // namespace iruka::internal::bayes
