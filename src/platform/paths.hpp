// Between UTF-8 text and the system's paths. Windows takes a plain string to be in its own code page, so
// every path of this folder is made and printed here.
#pragma once

#include <filesystem>
#include <string>

namespace iruka::internal {

namespace fs = std::filesystem;

inline fs::path path_of(std::string_view text) { return std::u8string(text.begin(), text.end()); }

inline std::string text_of(const fs::path& path) {
  const std::u8string text = path.generic_u8string();
  return {text.begin(), text.end()};
}

}  // namespace iruka::internal
