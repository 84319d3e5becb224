#include "formats/text/numbers.hpp"

#include <array>
#include <cmath>

#include "base/text.hpp"

namespace iruka::internal {
namespace {

// Whole digits in groups of three (or, as in India, of two before the last) under one separator.
std::optional<std::string> ungroup(std::string_view whole, char decimal) {
  const std::size_t first = whole.find_first_not_of("0123456789");
  if (first == std::string_view::npos) return std::string(whole);
  const char separator = whole[first];
  const bool usual = separator == ' ' || separator == '\'' || separator == (decimal == '.' ? ',' : '.');
  if (!usual || first == 0 || first > 3 || whole[0] == '0') return std::nullopt;
  const Names groups = split(whole, separator);
  for (std::size_t i = 1; i < groups.size(); ++i) {
    const bool indian = separator == ',' && groups[i].size() == 2 && i + 1 < groups.size();
    if ((groups[i].size() != 3 && !indian) || groups[i].find_first_not_of("0123456789") != std::string::npos)
      return std::nullopt;
  }
  return join(groups, "");
}

std::optional<double> read_with(std::string_view text, char decimal) {
  const std::size_t sign = text.starts_with('-') || text.starts_with('+') ? 1 : 0;
  const std::size_t end = std::min({text.find(decimal), text.find_first_of("eE"), text.size()});
  const std::optional<std::string> whole = ungroup(text.substr(sign, end - sign), decimal);
  std::string rest(text.substr(end));
  if (!whole || rest.find(decimal == '.' ? ',' : '.') != std::string::npos) return std::nullopt;
  if (rest.starts_with(decimal)) rest[0] = '.';
  // Nobody groups the digits of a number that has an exponent.
  if (whole->size() != end - sign && rest.find_first_of("eE") != std::string::npos) return std::nullopt;
  return parse_number(std::string(text.substr(0, sign)) + *whole + rest);
}

}  // namespace

NumberReadings read_number(std::string_view text) {
  if (const std::optional<double> plain = parse_number(text)) {
    const std::size_t point = text.find('.');
    if (point == std::string_view::npos) return {plain, plain};
    if (text.size() - point != 4) return {plain};
    // The usual case, in which the point could mark thousands, as in -12.345.
    const std::string_view whole = text.substr(text[0] == '-' ? 1 : 0, point - (text[0] == '-' ? 1 : 0));
    if (whole.size() <= 3 && !whole.empty() && whole[0] > '0' && !contains(text, 'e') && !contains(text, 'E'))
      return {plain, std::round(*plain * 1000)};
    return {plain, read_with(text, ',')};
  }
  if (text.find_first_of("0123456789") == std::string_view::npos || text.size() > 400) return {};
  constexpr std::string_view apostrophe = "’";
  std::string ascii;
  while (!text.empty()) {
    const bool curly = text.starts_with(apostrophe);
    ascii += curly ? '\'' : text[0];
    text.remove_prefix(curly ? apostrophe.size() : 1);
  }
  return {read_with(ascii, '.'), read_with(ascii, ',')};
}

bool is_missing(std::string_view text) {
  constexpr std::array<std::string_view, 10> signs{"na",   "n/a", "#n/a", "<na>", "nan",
                                                   "null", "-",   ".",    "–",    "—"};
  if (text.empty()) return true;
  // Most cells are settled by their length or their first byte.
  if (text.size() > 4) return false;
  const char first = text[0];
  return (first == 'n' || first == 'N' || std::isalnum(static_cast<unsigned char>(first)) == 0) &&
         contains(signs, lower_case(text));
}

}  // namespace iruka::internal
