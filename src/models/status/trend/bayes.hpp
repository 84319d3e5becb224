// The Bayesian method of `trend`: samples TrendModel, and checks the fit.
#pragma once

#include "models/status/trend/data.hpp"

namespace iruka::internal::trend {

// Samples the model, and adds the rows that need the chains' diagnostics.
TrendDraws sample_trend(const TrendData& data, const TrendOptions& options, Result& result);

}  // namespace iruka::internal::trend
