// How many animals one independent sighting stands for in each estimate, which sets its weight in the trend.
#pragma once

#include "models/status/trend/data.hpp"

namespace iruka::internal::trend {

// Its block's pooled ratio of variance to mean ("pooled"), its own ("stated"), or between the two ("blend").
Vector animals_per_sighting(const TrendData& data, const std::string& precision, Result& result);

}  // namespace iruka::internal::trend
