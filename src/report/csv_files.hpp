// A result's rows and draws as CSV that no spreadsheet takes for a formula.
#pragma once

#include <string>

#include "iruka/result.hpp"
#include "iruka/table.hpp"

namespace iruka::internal {

// The quantity, the labels and the unit, then a column for each of figure_fields.
Table estimates_table(const Result& result);
std::string estimates_csv(const Result& result);
// A column for each quantity, after .chain, .iteration and .draw, as R's posterior package reads them.
std::string draws_csv(const Result& result);

}  // namespace iruka::internal
