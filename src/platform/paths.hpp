// Between UTF-8 text and the system's paths. Windows takes a plain string to be in its own code page, so
// every path of this folder is made and printed here.
#pragma once

#include <filesystem>
#include <string>

namespace iruka::internal {

namespace fs = std::filesystem;

inline fs::path path_of(std::string_view text) { return std::u8string(text.begin(), text.end()); }

// Windows' \\server\share, which MinGW's library takes for \server\share.
inline bool is_on_network(const fs::path& path) {
  const fs::path::string_type& text = path.native();
  const auto is_separator = [](fs::path::value_type c) { return c == '/' || c == '\\'; };
  return fs::path::preferred_separator == '\\' && text.size() > 2 && is_separator(text[0]) &&
         is_separator(text[1]);
}

inline std::string text_of(const fs::path& path) {
  std::u8string text = path.generic_u8string();
  if (is_on_network(path) && !text.starts_with(u8"//")) text.insert(0, u8"/");
  return {text.begin(), text.end()};
}

}  // namespace iruka::internal
