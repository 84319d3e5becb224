// Tables of catches for the tests.
#pragma once

#include "support/support.hpp"

namespace iruka::internal {

// A row for each year from `from` on.
inline std::string catch_file(int from, const std::vector<double>& catches) {
  std::string text = "year,catch\n";
  for (const double killed : catches) text += fmt::format("{},{}\n", from++, killed);
  return file_of(text);
}

}  // namespace iruka::internal
