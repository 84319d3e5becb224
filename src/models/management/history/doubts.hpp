// Signs that a table of catches was miscounted. Each takes the rows of one stock, once their cells have been
// read.
#pragma once

#include "base/condition.hpp"
#include "stage/tables/account.hpp"

namespace iruka::internal {

// Whether the column says where the catches were taken.
bool names_waters(std::string_view header);

// A year's rows are added, so one that was pasted twice, that sums the others, or that is of another stock
// would count too.
void check_added_rows(const Frame& frame, Record record);
// A total of all years, or a code such as 9999.
void check_odd_catches(const Frame& frame, Record record);
// Columns that may hold more deaths, another unit, or several species.
void check_unused_columns(const Frame& frame, Record record);
// Conditions on a column that the estimates have too may be meant for them alone. This takes the whole table.
void check_left_out(const Frame& frame, const Selection& of_column, const Frames& estimates, Record record);

}  // namespace iruka::internal
