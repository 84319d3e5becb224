#include "formats/xlsx/xlsx_text.hpp"

#include <fmt/core.h>
#include <utf8proc.h>

#include <array>
#include <charconv>
#include <optional>

namespace iruka::internal {
namespace {

constexpr std::size_t escape_length = 7;
constexpr int replacement = 0xFFFD;

// The number of a text that starts with _xHHHH.
std::optional<int> opening_number(std::string_view text) {
  if (text.size() < escape_length - 1 || !text.starts_with("_x")) return std::nullopt;
  unsigned unit = 0;
  const char* end = text.data() + escape_length - 1;
  return std::from_chars(text.data() + 2, end, unit, 16).ptr == end ? std::optional<int>(unit) : std::nullopt;
}

// The UTF-16 unit of the escape at the start, or -1.
int escaped_unit(std::string_view text) {
  return text.size() >= escape_length && text[escape_length - 1] == '_' ? opening_number(text).value_or(-1)
                                                                        : -1;
}

void append_character(std::string& text, int code) {
  std::array<utf8proc_uint8_t, 4> bytes{};
  const utf8proc_ssize_t length = utf8proc_encode_char(code, bytes.data());
  text.append(bytes.begin(), bytes.begin() + length);
}

}  // namespace

std::string column_letters(Index column) {
  return (column < 26 ? "" : column_letters(column / 26 - 1)) + static_cast<char>('A' + column % 26);
}

std::string unescape_xlsx(std::string text) {
  if (text.find("_x") == std::string::npos) return text;
  std::string plain;
  for (std::string_view rest = text; !rest.empty();) {
    int code = escaped_unit(rest);
    if (code < 0) {
      plain += rest[0];
      rest.remove_prefix(1);
      continue;
    }
    rest.remove_prefix(escape_length);
    if (const int low = escaped_unit(rest); (code & 0xFC00) == 0xD800 && (low & 0xFC00) == 0xDC00) {
      code = 0x10000 + (code - 0xD800) * 0x400 + (low - 0xDC00);
      rest.remove_prefix(escape_length);
    }
    append_character(plain, code != 0 && utf8proc_codepoint_valid(code) ? code : replacement);
  }
  return plain;
}

std::string escape_xlsx(std::string_view text) {
  std::string xml;
  while (!text.empty()) {
    utf8proc_int32_t code = 0;
    const utf8proc_ssize_t length =
        utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text), &code);
    const bool control = code < ' ' && code != '\t' && code != '\n';
    if (length < 1) {
      append_character(xml, replacement);
    } else if (code == '&' || code == '<' || code == '>') {
      xml += fmt::format("&#{};", code);
    } else if (control || code == 0xFFFE || code == 0xFFFF || opening_number(text)) {
      xml += fmt::format("_x{:04X}_", code);
    } else {
      xml += text.substr(0, length);
    }
    text.remove_prefix(length < 1 ? 1 : length);
  }
  return xml;
}

}  // namespace iruka::internal
