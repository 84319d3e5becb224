// The estimates of blocks, from the abundances that an earlier stage handed on.
#pragma once

#include "models/status/estimates/block_estimates.hpp"

namespace iruka::internal {

// One of the `abundances`, from the input `name`. With `unshrink`, a shrunken posterior gives way to the
// estimate from the block's own count.
BlockEstimate block_of_stratum(const StratumAbundance& stratum, const Abundances& abundances,
                               const std::string& name, bool unshrink);

// Where a survey's strata are repeats of one area: for each year, their mean by effort, as the block "All".
BlockEstimates mean_of_repeats(const BlockEstimates& strata);

}  // namespace iruka::internal
