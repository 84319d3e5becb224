// Rows of a table of estimates that are made from the others, though their labels do not say so.
#pragma once

#include "models/status/estimates/block_estimates.hpp"

namespace iruka::internal {

void warn_of_hidden_sums(const BlockEstimates& rows, Record record);

}  // namespace iruka::internal
