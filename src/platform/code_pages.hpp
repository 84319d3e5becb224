// From an encoding that the system knows to UTF-8.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace iruka::internal {

struct Conversion {
  std::string text;
  bool complete = false;  // if not, the text ends where the bytes stopped being valid
};

// Empty if the system knows no such encoding. Windows' own Shift-JIS is "CP932".
std::optional<Conversion> to_utf8(std::string_view bytes, const std::string& encoding);
// The same, without the tables that a static program carries.
std::optional<Conversion> system_to_utf8(std::string_view bytes, const std::string& encoding);

}  // namespace iruka::internal
