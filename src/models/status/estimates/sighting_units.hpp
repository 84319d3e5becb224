// How many animals one independent sighting stands for in each estimate. That gives an estimate of 0 its
// weight.
#pragma once

#include "models/status/estimates/block_estimates.hpp"

namespace iruka::internal {

struct SightingUnits {
  Vector animals;        // u, for each estimate
  double stated_weight;  // that u gives the estimates' own CVs
};

// u is its block's pooled ratio of variance to mean ("pooled"), its own ("stated"), or between the two
// ("blend").
SightingUnits animals_per_sighting(const BlockEstimates& estimates, const std::string& precision,
                                   Record record);

}  // namespace iruka::internal
