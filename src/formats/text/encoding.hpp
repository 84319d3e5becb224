// From bytes in any of the usual encodings to UTF-8.
#pragma once

#include <string>
#include <string_view>

namespace iruka::internal {

struct Decoded {
  std::string text;
  std::string encoding;
  bool doubtful = false;  // the encoding was guessed, and the words look wrong in it
};

// With no `encoding`, decides from the bytes. `name` is the file's, for messages.
Decoded decode(std::string bytes, const std::string& name, const std::string& encoding = "");
bool is_utf8(std::string_view bytes);

// Drops the spaces around a cell, invisible ones too, and narrows it if it is all full-width ASCII.
// The result points into `cell` or `scratch`.
std::string_view clean_cell(std::string_view cell, std::string& scratch);

}  // namespace iruka::internal
