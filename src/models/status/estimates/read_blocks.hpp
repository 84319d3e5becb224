// Reads block estimates from tables and results, and divides them into groups.
#pragma once

#include <map>

#include "models/status/estimates/block_estimates.hpp"
#include "models/status/estimates/options.hpp"

namespace iruka::internal {

struct BlockGroups {
  std::string by;  // empty if there is one group, which then has an empty name
  std::map<std::string, BlockEstimates> estimates;

  [[nodiscard]] Names names() const;
};

// Those that --where selects. An earlier result that has groups passes them on. Gives nothing if --check
// meets an input that has not been fitted.
std::optional<BlockGroups> read_blocks(const std::vector<Input>& inputs, const BlockReading& reading,
                                       Record record);

}  // namespace iruka::internal
