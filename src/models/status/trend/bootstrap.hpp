// The method of Kanaji et al. (2023): resample the estimates, and fit each set by Laplace's method.
#pragma once

#include "models/status/trend/data.hpp"

namespace iruka::internal::trend {

constexpr int default_sets = 5000;

// Returns the sets whose fit converged, and adds the rows that count them.
TrendDraws bootstrap_trend(const TrendData& data, const TrendOptions& options, Result& result);

}  // namespace iruka::internal::trend
