// Whether estimates from several inputs and years can be taken together.
#pragma once

#include "models/status/estimates/block_estimates.hpp"

namespace iruka::internal {

// Of their blocks' names and areas, and of their corrections for g(0).
void check_agreement(const BlockEstimates& estimates, const std::vector<Input>& inputs, Record record);
void check_order_of_years(const BlockEstimates& estimates, Record record);

}  // namespace iruka::internal
