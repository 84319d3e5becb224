// The estimates of blocks that an earlier result holds.
#pragma once

#include "models/status/estimates/block_estimates.hpp"

namespace iruka::internal {

// Whether the result's abundances are posteriors of several years, drawn towards one mean.
bool is_shrunk(const Result& fit);

// One `abundance` row. With `unshrink`, a shrunk one gives way to the estimate from the block's own count.
BlockEstimate block_of_row(const Result& fit, const Estimate& row, const std::string& name, bool unshrink);

// Where a survey's strata are repeats of one area: for each year, their mean by effort, as the block "All".
BlockEstimates mean_of_repeats(const BlockEstimates& strata);

}  // namespace iruka::internal
