// A table of estimates by block and year.
#pragma once

#include "models/status/estimates/block_estimates.hpp"
#include "stage/tables/frame.hpp"

namespace iruka::internal {

const Schema& block_schema();
// With `classes`, the columns n_CLASS are counts of sightings.
BlockEstimates read_block_table(const Frame& frame, bool classes, Record record);
// Warns of unused columns that may be a role which the table lacks.
void warn_of_block_columns(const Frame& frame, bool needs_effort, Record record);

}  // namespace iruka::internal
