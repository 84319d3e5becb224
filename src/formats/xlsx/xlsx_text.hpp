// Text in a workbook, where _xHHHH_ stands for a character that XML cannot hold (ECMA-376, ST_Xstring).
#pragma once

#include <string>
#include <string_view>

#include "base/limits.hpp"

namespace iruka::internal {

// "A" for column 0, and "AA" for 26.
std::string column_letters(Index column);

// For text that has been through the XML parser.
std::string unescape_xlsx(std::string text);
// Valid XML content for any bytes. Those that are not UTF-8 become U+FFFD.
std::string escape_xlsx(std::string_view text);

}  // namespace iruka::internal
