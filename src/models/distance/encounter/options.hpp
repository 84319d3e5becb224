// The model of encounter rates, from the text of its options.
#pragma once

#include "models/distance/encounter/model.hpp"

namespace iruka::internal {

// From "half-normal:2" or "uniform:100".
BlockSdPrior parse_block_sd(const std::string& text);
// From "poisson", "negbin" or "auto".
Counts parse_counts(const std::string& text);

}  // namespace iruka::internal
