// Numbers as people spell them: with a decimal point or comma, and with thousands set apart.
#pragma once

#include <optional>
#include <string_view>

namespace iruka::internal {

// The value of a cell if the decimal mark is a point, and if it is a comma. "1,234" has both.
struct NumberReadings {
  std::optional<double> with_point, with_comma;

  [[nodiscard]] bool ambiguous() const { return with_point && with_comma && *with_point != *with_comma; }
};

NumberReadings read_number(std::string_view text);
// An empty cell, NA, and the other usual signs for no value.
bool is_missing(std::string_view text);

}  // namespace iruka::internal
