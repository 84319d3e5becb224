// Where the Bayesian trend does not suit the estimates, or has learnt little from them.
#pragma once

#include "models/status/trend/bayes/sightings.hpp"
#include "models/status/trend/series/data.hpp"
#include "models/status/trend/series/draws.hpp"

namespace iruka::internal::trend {

// The sightings of each surveyed year, and what the fitted total would give.
struct YearlyCounts {
  Vector observed, expected;
};

struct Misfit {
  bool totals_scatter = false;       // more than their CVs allow, in a model without survey error
  std::optional<double> tau, omega;  // the posterior mean, where it is far above the prior's
  std::optional<double>
      last_lean;  // of the last estimates from the fit, where it shows a turn; below 0 for a fall
  bool growth_from_prior = false, growth_on_bound = false;
};

Misfit find_misfit(const Data& data, const Sightings& sightings, const TrendDraws& draws,
                   const YearlyCounts& counts);

}  // namespace iruka::internal::trend
