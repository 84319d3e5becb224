// The estimates as counts of independent sightings, which set their weights in the trend.
#pragma once

#include "models/status/trend/bayes/sightings.hpp"
#include "models/status/trend/series/data.hpp"

namespace iruka::internal::trend {

Sightings read_sightings(const Data& data, const TrendOptions& options, Record record);

}  // namespace iruka::internal::trend
