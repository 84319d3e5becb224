// The Bayesian method of `trend`: samples TrendModel, and checks the fit.
#pragma once

#include "status/trend_data.hpp"

namespace iruka {

// Samples the model, and adds the rows that need the chains' diagnostics.
TrendDraws sample_trend(const TrendData& data, const TrendOptions& options, Result& result);

}  // namespace iruka
