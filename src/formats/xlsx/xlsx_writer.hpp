// A table as an Excel workbook. The same table always gives the same bytes.
#pragma once

#include "base/limits.hpp"
#include "iruka/table.hpp"

namespace iruka::internal {

// Excel's limit, less the header.
constexpr Index max_sheet_rows = 1'048'575;

// The last `figure_columns` hold numbers; all else is text, and never a formula. The sheet has the table's
// name, which must be a plain word, and further rows go on in "NAME 2" and so forth.
std::string to_xlsx(const Table& table, Index figure_columns, Index sheet_rows = max_sheet_rows);

}  // namespace iruka::internal
