#include <utf8proc.h>
#include <windows.h>

#include <array>
#include <map>

#include "base/text.hpp"
#include "platform/code_pages.hpp"

namespace iruka::internal {
namespace {

char32_t unit_at(std::string_view bytes, bool big_endian) {
  char32_t unit = 0;
  for (std::size_t i = 0; i < bytes.size(); ++i)
    unit = unit << 8U | static_cast<unsigned char>(bytes[big_endian ? i : bytes.size() - 1 - i]);
  return unit;
}

// UTF-16 or UTF-32, for which Windows has no code page.
Conversion from_units(std::string_view bytes, std::size_t width, bool big_endian) {
  Conversion done;
  const auto take = [&] {
    const char32_t unit = unit_at(bytes.substr(0, width), big_endian);
    bytes.remove_prefix(width);
    return unit;
  };
  while (bytes.size() >= width) {
    char32_t code = take();
    if (width == 2 && IS_HIGH_SURROGATE(code) && bytes.size() >= width) {
      const char32_t low = take();
      if (IS_LOW_SURROGATE(low)) code = 0x10000 + ((code - 0xD800) << 10U) + (low - 0xDC00);
    }
    const auto point = static_cast<utf8proc_int32_t>(code);
    if (point < 0 || !utf8proc_codepoint_valid(point)) return done;
    std::array<utf8proc_uint8_t, 4> encoded{};
    done.text.append(encoded.begin(), encoded.begin() + utf8proc_encode_char(point, encoded.data()));
  }
  done.complete = bytes.empty();
  return done;
}

// Windows' number for an encoding, by the names that iconv gives them.
std::optional<UINT> code_page(const std::string& name) {
  const std::map<std::string, UINT> named{
      {"utf8", CP_UTF8}, {"ascii", 20127},   {"usascii", 20127}, {"eucjp", 20932}, {"gbk", 936},
      {"gb2312", 936},   {"gb18030", 54936}, {"big5", 950},      {"koi8r", 20866}, {"koi8u", 21866},
      {"latin1", 28591}, {"latin9", 28605},  {"tis620", 874}};
  if (named.contains(name)) return named.at(name);
  const std::map<std::string, UINT> numbered{{"cp", 0}, {"ibm", 0}, {"windows", 0}, {"iso8859", 28590}};
  for (const auto& [start, first] : numbered) {
    const std::optional<double> number =
        name.starts_with(start) ? parse_number(name.substr(start.size())) : std::nullopt;
    // Those under 4 stand for the machine's own.
    if (number && first + *number >= 4 && *number < 65536) return first + static_cast<UINT>(*number);
  }
  return std::nullopt;
}

// A line at a time, so that the text ends at the line that is not valid.
Conversion from_code_page(std::string_view bytes, UINT page) {
  Conversion done;
  std::wstring wide;
  while (!bytes.empty()) {
    const auto length = static_cast<int>(std::min(bytes.find('\n'), bytes.size() - 1) + 1);
    wide.resize(length);
    const int units =
        MultiByteToWideChar(page, MB_ERR_INVALID_CHARS, bytes.data(), length, wide.data(), length);
    if (units == 0) return done;
    done.text +=
        from_units({reinterpret_cast<const char*>(wide.data()), sizeof(wchar_t) * units}, 2, false).text;
    bytes.remove_prefix(length);
  }
  done.complete = true;
  return done;
}

}  // namespace

std::optional<Conversion> system_to_utf8(std::string_view bytes, const std::string& encoding) {
  const std::string name = fold_name(encoding);
  for (const std::size_t width : {2, 4}) {
    const std::string stem = "utf" + std::to_string(8 * width);
    if (name == stem + "le" || name == stem + "be") return from_units(bytes, width, name.ends_with("be"));
    if (name == stem) return from_units(bytes, width, unit_at(bytes.substr(0, width), true) == 0xFEFF);
  }
  const std::optional<UINT> page = code_page(name);
  if (!page || IsValidCodePage(*page) == 0) return std::nullopt;
  return from_code_page(bytes, *page);
}

}  // namespace iruka::internal
