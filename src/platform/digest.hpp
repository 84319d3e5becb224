// The digest by which a file is known again.
#pragma once

#include <fmt/core.h>

#include <span>
#include <string>
#include <string_view>

namespace iruka::internal {

// In hexadecimal.
std::string sha256(std::string_view bytes);

inline std::string in_hexadecimal(std::span<const unsigned char> bytes) {
  std::string text;
  for (const unsigned char byte : bytes) text += fmt::format("{:02x}", byte);
  return text;
}

}  // namespace iruka::internal
