// One sheet of an Excel workbook. Dates become YYYY-MM-DD, percentages 35%, and errors keep their text.
#pragma once

#include "formats/delimited/header.hpp"

namespace iruka::internal {

// Whether a file starts as a zip, which every workbook is.
inline bool starts_as_workbook(std::string_view bytes) { return bytes.starts_with("PK\x03\x04"); }

// With no `sheet`, takes the only one that holds data, or the only one with the expected columns.
Table parse_xlsx(std::string_view bytes, const std::string& name, const std::string& sheet,
                 const HeaderHints& hints);
Names sheet_names(std::string_view bytes, const std::string& name);

}  // namespace iruka::internal
