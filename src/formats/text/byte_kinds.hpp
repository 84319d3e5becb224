// What a byte may be, before its encoding is known.
#pragma once

#include <string_view>

namespace iruka::internal {

// 0 past the end.
inline unsigned byte_at(std::string_view bytes, std::size_t at) {
  return at < bytes.size() ? static_cast<unsigned char>(bytes[at]) : 0;
}

inline bool is_ascii_letter(unsigned byte) { return (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z'; }

// The first of two bytes in Shift-JIS.
inline bool leads_pair(unsigned byte) {
  return (byte >= 0x81 && byte <= 0x9F) || (byte >= 0xE0 && byte <= 0xFC);
}

}  // namespace iruka::internal
