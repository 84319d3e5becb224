// The species that a table is about, and what else was chosen from it, for the headline.
#pragma once

#include "base/condition.hpp"
#include "stage/tables/frame.hpp"

namespace iruka::internal {

// Whether the header is that of a column of species or stocks.
bool names_stocks(std::string_view header);
// From --where, or else the kept rows of a column that names species. Empty under --by that column.
std::string species_of(const std::vector<const Frame*>& frames, const TableOptions& options);
// The conditions of --where that do not name a species to keep.
Selection other_conditions(const TableOptions& options);

}  // namespace iruka::internal
