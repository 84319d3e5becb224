// Rows of a table of estimates that are made from the others, though their labels do not say so.
#pragma once

#include "models/status/estimates/block_estimates.hpp"

namespace iruka::internal {

void warn_of_summed_rows(const BlockEstimates& rows, Result& result);

}  // namespace iruka::internal
