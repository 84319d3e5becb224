#include "report/markup.hpp"

#include <fmt/core.h>

#include "base/text.hpp"

namespace iruka::internal {

std::string escaped(std::string_view text) {
  std::string out;
  for (const char c : text) {
    switch (c) {
      case '&':
        out += "&amp;";
        break;
      case '<':
        out += "&lt;";
        break;
      case '>':
        out += "&gt;";
        break;
      case '"':
        out += "&quot;";
        break;
      // XML has no way to hold a control character.
      default:
        out += static_cast<unsigned char>(c) < 0x20 ? ' ' : c;
    }
  }
  return out;
}

std::string element(std::string_view tag, std::string_view style, const std::string& inner) {
  if (inner.empty()) return {};
  return style.empty() ? fmt::format("<{0}>{1}</{0}>\n", tag, inner)
                       : fmt::format("<{0} class=\"{1}\">{2}</{0}>\n", tag, style, inner);
}

std::string shortened(std::string_view text, Index columns) {
  if (display_width(text) <= columns) return std::string(text);
  std::size_t kept = 0;
  for (std::size_t end = 1; end < text.size(); ++end) {
    if ((static_cast<unsigned char>(text[end]) & 0xC0) == 0x80) continue;
    if (display_width(text.substr(0, end)) >= columns) break;
    kept = end;
  }
  return std::string(text.substr(0, kept)) + "…";
}

}  // namespace iruka::internal
