// Runs a stage on the estimates and catches of each stock, and joins their rows in one result.
#pragma once

#include "models/management/history/catches.hpp"
#include "models/status/estimates/block_estimates.hpp"

namespace iruka::internal {

using HistoryAnalysis = std::function<void(BlockEstimates, Catches, Result&)>;

// The estimates may hold indices.
Result analyse_histories(const CatchOptions& options, const HistoryReading& reading,
                         const HistoryAnalysis& analyse);

}  // namespace iruka::internal
