// How many animals one independent sighting stands for in each estimate, which sets its weight in the trend.
#pragma once

#include "models/status/trend/bayes/sightings.hpp"
#include "models/status/trend/series/data.hpp"

namespace iruka::internal::trend {

// By --precision, that is its block's pooled ratio of variance to mean ("pooled"), its own ("stated"), or
// between the two ("blend").
Sightings read_sightings(const Data& data, const TrendOptions& options, Record record);

}  // namespace iruka::internal::trend
