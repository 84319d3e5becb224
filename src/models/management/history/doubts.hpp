// Signs that a table of catches was miscounted. Each takes the rows of one stock, once their cells have been
// read.
#pragma once

#include "stage/tables/frame.hpp"

namespace iruka::internal {

// A year's rows are added, so one that was pasted twice, or that sums the others, would count double.
void check_added_rows(const Frame& frame, Record record);
// Columns that may hold more deaths, another unit, or several species.
void check_unused_columns(const Frame& frame, Record record);

}  // namespace iruka::internal
