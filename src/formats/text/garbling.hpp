// Whether the words of a file make sense in the encoding that was guessed for it.
#pragma once

#include <string_view>

namespace iruka::internal {

// Korean, Chinese, Cyrillic and others are valid as Windows-1252, and often as Shift-JIS, but make no words.
bool looks_garbled(std::string_view bytes, std::string_view encoding);

}  // namespace iruka::internal
