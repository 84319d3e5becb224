// Delimited text: comma, semicolon, tab, bar or spaces, with any line ends.
#pragma once

#include "formats/delimited/header.hpp"

namespace iruka::internal {

struct DelimitedTable {
  Table table;
  char separator = ',';
  Index first_short_row = 0;   // the first with fewer cells than the one before it, or 0
  Index first_merged_row = 0;  // the first with a quoted cell that seems to hold further rows, or 0
};

DelimitedTable parse_csv(std::string_view text, const std::string& name, const HeaderHints& hints);

}  // namespace iruka::internal
