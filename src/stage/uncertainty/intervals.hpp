// Rows with intervals: from a standard error, or from draws.
#pragma once

#include <cmath>
#include <span>

#include "stage/record/record.hpp"

namespace iruka::internal {

// Symmetric.
Estimate normal_row(Key key, double value, double se, std::string unit = "");
// Log-normal about the estimate, with a t quantile where `df` is finite (Buckland et al. 2001, eq. 3.72).
Estimate lognormal_row(Key key, double value, double se, double df = HUGE_VAL, std::string unit = "");
// Wald on the logit scale.
Estimate probability_row(Key key, double value, double se);
// The share of trials in which something happened, with its Monte Carlo error.
Estimate share_row(Key key, double count, double trials);
// Warns where a bootstrap, whose size `flag` sets, is too small for an interval.
void check_replicates(Record record, Index replicates, std::string_view flag);
// The median, mean, SD and percentiles. The first takes draws in order, and the second in any.
Estimate sorted_draws_row(Key key, std::span<const double> sorted, std::string unit = "");
Estimate draws_row(Key key, std::span<const double> draws, std::string unit = "");

// Sets the moments of a row whose draws are X times an independent log-normal factor with the median 1, from
// those of X. The draws' own would have Monte Carlo error in that factor's part, which a later stage
// subtracts.
void set_product_moments(Estimate& row, double mean, double cv, double factor_cv);
// Where a thousandth of the draws give most of their variance, the mean and SD say little and may not exist.
// The row then loses its mean, and takes the CV of a log-normal with the same central 68%. Returns whether it
// did.
bool steady_long_tail(Estimate& row, std::vector<double> draws);

}  // namespace iruka::internal
