// What every table of abundance estimates has: the estimate's column, and rows that are sums of others.
#pragma once

#include "stage/tables/frame.hpp"

namespace iruka::internal {

// For a schema.
const Names& estimate_names();
// Takes a lower-case `n` only where no other column could be it, and then warns.
Column estimate_column(const Frame& frame, Record record);
// Warns `doubtful-column` where counts of animals such as 8.152 may have been thousands.
void warn_if_thousands(const Frame& frame, const Column& counts, Record record);
// By the column `kind`, which must say "abundance" or "index".
bool is_index(const Column& kind, Index row);
// Warns of an unused column that may tell the indices apart.
void check_series_column(const Frame& frame, Record record);
// Refuses a row whose label, such as "Total" or "Mean", says that it is made from the others.
void refuse_summary_rows(const Frame& frame, const Column& labels);

}  // namespace iruka::internal
