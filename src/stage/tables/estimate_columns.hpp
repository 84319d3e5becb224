// What every table of abundance estimates has: the estimate's column, and rows that are sums of others.
#pragma once

#include "stage/tables/frame.hpp"

namespace iruka::internal {

// For a schema.
const Names& estimate_names();
// Takes a lower-case `n` only where no other column could be it, and then warns.
Column estimate_column(const Frame& frame, Record record);
// Refuses a row whose label, such as "Total" or "Mean", says that it is made from the others.
void refuse_summary_rows(const Frame& frame, const Column& labels);

}  // namespace iruka::internal
