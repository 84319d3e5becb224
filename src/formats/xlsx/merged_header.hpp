// The names of the columns of a sheet that has merged cells, where the header may take several rows.
#pragma once

#include "formats/delimited/header.hpp"

namespace iruka::internal {

// Rows are counted from 1, as a sheet shows them, and columns from 0. Both ends are included.
struct CellRange {
  Index top = 0, bottom = 0, left = 0, right = 0;
};

struct MergedCell : CellRange {
  std::string text;
  // As in "A2:B13".
  [[nodiscard]] std::string reference() const;
};

struct SheetRow {
  Names cells;  // a merged value is only in its first cell
  Index number = 0;
  std::vector<MergedCell> merged;  // those that start in this row and have a value
};

struct MergedHeader {
  Index top = 0, bottom = 0;  // 0 if no row has an expected name
  Names names;
  std::vector<MergedCell> wide;  // expected names that lie across several columns, with no names below
};

bool is_expected(std::string_view name, const HeaderHints& hints);
bool has_digit(std::string_view text);

// From the first rows of a sheet. `name` is the sheet's, for messages.
MergedHeader find_merged_header(const std::vector<SheetRow>& rows, const std::string& name,
                                const HeaderHints& hints);

}  // namespace iruka::internal
