// The method of Kanaji et al. (2023): resample the estimates, and fit each set by Laplace's method.
#pragma once

#include "models/status/trend/series/data.hpp"
#include "models/status/trend/series/draws.hpp"

namespace iruka::internal::trend {

inline Index set_count(const TrendOptions& options) { return options.draws.value_or(5000); }

// The sets whose fit converged. Fails if they are under half.
TrendDraws bootstrap_trend(const Data& data, const TrendOptions& options);

}  // namespace iruka::internal::trend
