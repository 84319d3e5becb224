#include <iconv.h>

#include <array>
#include <cerrno>
#include <cstdint>

#include "platform/code_pages.hpp"

namespace iruka::internal {

std::optional<Conversion> system_to_utf8(std::string_view bytes, const std::string& encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
  Conversion done{.complete = true};
  char* in = const_cast<char*>(bytes.data());  // iconv does not write to it
  std::size_t left = bytes.size();
  std::array<char, 1 << 14> buffer{};
  while (left > 0 && done.complete) {
    char* out = buffer.data();
    std::size_t room = buffer.size();
    done.complete =
        iconv(converter, &in, &left, &out, &room) != static_cast<std::size_t>(-1) || errno == E2BIG;
    done.text.append(buffer.data(), out);
  }
  iconv_close(converter);
  return done;
}

}  // namespace iruka::internal
