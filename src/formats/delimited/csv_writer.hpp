// CSV that no spreadsheet takes for a formula.
#pragma once

#include "base/text.hpp"

namespace iruka::internal {

// With its line end.
std::string csv_line(Names cells);

}  // namespace iruka::internal
