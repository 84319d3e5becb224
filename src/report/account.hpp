// The account of a table's columns and rows, in words and as a table.
#pragma once

#include "iruka/result.hpp"

namespace iruka::internal {

// "Read a.csv: 47 rows, of which 45 were kept; 2 beyond the truncation distance."
std::string rows_in_words(const Reading& reading);
// "Columns: Effort, Cluster size (as size). Not used: notes."
std::string columns_in_words(const Reading& reading);
Listing columns_listing(const Reading& reading);

}  // namespace iruka::internal
