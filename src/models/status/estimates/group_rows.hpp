// Runs a stage on each group of block estimates, and joins their rows in one result.
#pragma once

#include "models/status/estimates/read_blocks.hpp"

namespace iruka::internal {

using BlockAnalysis = std::function<void(BlockEstimates, const std::string& group, Result&)>;

Result analyse_blocks(const std::vector<Input>& inputs, const BlockReading& reading,
                      const BlockAnalysis& analyse);

}  // namespace iruka::internal
