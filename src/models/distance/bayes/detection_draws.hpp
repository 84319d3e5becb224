// What each draw of detection and size makes of a sighting: a width searched, and a number of animals.
#pragma once

#include "models/distance/bayes/chains.hpp"

namespace iruka::internal::bayes {

// Each has a row for each draw.
struct DetectionDraws {
  Matrix half_widths;  // the harmonic mean over each set of sightings
  Vector school_size;
  Matrix per_sighting;  // for each block: s mean(1 / w), or with observed sizes mean(s / w)
};

DetectionDraws detection_draws(const Survey& survey, const Chains& chains, const std::vector<Level>& sets,
                               const ChainPlan& plan);

}  // namespace iruka::internal::bayes
