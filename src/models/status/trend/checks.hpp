// The warnings of the Bayesian trend.
#pragma once

#include "models/status/trend/data.hpp"

namespace iruka::internal::trend {

// The sightings of each surveyed year, and what the fitted total would give.
struct YearlyCounts {
  Vector observed, expected;
};

void check_trend(Result& result, const TrendData& data, const TrendDraws& draws, const Vector& per_sighting,
                 const YearlyCounts& counts, const TrendOptions& options);

}  // namespace iruka::internal::trend
