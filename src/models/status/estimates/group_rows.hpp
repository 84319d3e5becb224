// Runs a stage on each group of block estimates, and joins their rows in one result.
#pragma once

#include "models/status/estimates/read_blocks.hpp"

namespace iruka::internal {

using BlockAnalysis = std::function<void(BlockEstimates, const std::string& group, Result&)>;

// `common` holds what reading any other input gave.
Result analyse_blocks(const std::vector<Input>& inputs, const BlockReading& reading,
                      const BlockAnalysis& analyse, Result common = {});

}  // namespace iruka::internal
