// The species that a table is about, for the headline.
#pragma once

#include "stage/tables/frame.hpp"

namespace iruka::internal {

// From --where, or else the kept rows of a column that names species. Empty under --by that column.
std::string species_of(const std::vector<const Frame*>& frames, const TableOptions& options);

}  // namespace iruka::internal
