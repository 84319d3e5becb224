// A table of estimates by block and year.
#pragma once

#include "models/status/estimates/block_estimates.hpp"
#include "models/status/estimates/options.hpp"

namespace iruka::internal {

bool names_blocks(std::string_view header);
Schema block_schema(const BlockReading& reading);
BlockEstimates read_block_table(const Frame& frame, const BlockReading& reading, Record record);
// Warns of unused columns that may be a role which the table lacks.
void warn_of_block_columns(const Frame& frame, const BlockReading& reading, Record record);

}  // namespace iruka::internal
