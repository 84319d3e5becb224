// Rows with intervals: from a standard error, or from draws.
#pragma once

#include <cmath>
#include <span>

#include "core/results.hpp"

namespace iruka {

// Symmetric.
Estimate normal_row(Key key, double value, double se, std::string unit = "");
// Log-normal about the estimate, with a t quantile where `df` is finite (Buckland et al. 2001, eq. 3.72).
Estimate lognormal_row(Key key, double value, double se, double df = HUGE_VAL, std::string unit = "");
// Wald on the logit scale.
Estimate probability_row(Key key, double value, double se);
// The share of trials in which something happened, with its Monte Carlo error.
Estimate share_row(Key key, double count, double trials);
// The median, mean, SD and percentiles. The first takes draws in order, and the second in any.
Estimate sorted_draws_row(Key key, std::span<const double> sorted, std::string unit = "");
Estimate draws_row(Key key, std::vector<double> draws, std::string unit = "");

}  // namespace iruka
