// The Bayesian method of `trend`: samples TrendModel, and checks the fit.
#pragma once

#include "status/trend_data.hpp"

namespace iruka {

// The animals to a sighting, for each estimate: its block's pooled ratio of variance to mean, or with
// `stated` its own.
Vector animals_per_sighting(const TrendData& data, bool stated, Result& result);

// Samples the model, and adds the rows that need the chains' diagnostics.
TrendDraws sample_trend(const TrendData& data, const TrendOptions& options, Result& result);

}  // namespace iruka
