#include "base/text.hpp"

#include <fmt/core.h>
#include <utf8proc.h>

#include <array>
#include <charconv>
#include <cmath>
#include <memory>
#include <numeric>
#include <tuple>

#include "iruka/stages.hpp"

// libc++ has no from_chars for doubles.
#ifndef __cpp_lib_to_chars
#include <fast_float/fast_float.h>
#endif

namespace iruka::internal {
namespace {

bool continues_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0) == 0x80; }

Index edit_distance(std::string_view a, std::string_view b) {
  std::vector<Index> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    Index diagonal = row[0]++;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const Index best = std::min({row[j] + 1, row[j - 1] + 1, diagonal + (letter == b[j - 1] ? 0 : 1)});
      diagonal = std::exchange(row[j], best);
    }
  }
  return row.back();
}

// Empty for ASCII, which needs no tables, and for what is not UTF-8.
std::optional<std::string> normalised(std::string_view text, int options) {
  if (is_ascii(text)) return std::nullopt;
  utf8proc_uint8_t* result = nullptr;
  const utf8proc_ssize_t length =
      utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text), &result,
                   static_cast<utf8proc_option_t>(options));
  const std::unique_ptr<utf8proc_uint8_t, void (*)(void*)> owner(result, std::free);
  if (length < 0) return std::nullopt;
  return std::string(result, result + length);
}

}  // namespace

std::string_view trim(std::string_view text) {
  const auto blank = [](char c) { return c == ' ' || (c >= '\t' && c <= '\r'); };
  while (!text.empty() && blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && blank(text.back())) text.remove_suffix(1);
  return text;
}

bool is_ascii(std::string_view text) {
  return std::none_of(text.begin(), text.end(), [](unsigned char c) { return c >= 0x80; });
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return lower;
}

std::string fold_case(std::string_view text) {
  std::optional<std::string> changed =
      normalised(text, UTF8PROC_COMPOSE | UTF8PROC_COMPAT | UTF8PROC_CASEFOLD);
  return changed ? *std::move(changed) : lower_case(text);
}

std::string composed(std::string_view text) {
  std::optional<std::string> changed = normalised(text, UTF8PROC_COMPOSE);
  return changed ? *std::move(changed) : std::string(text);
}

std::string fold_name(std::string_view name) {
  std::string folded = lower_case(composed(name));
  std::erase_if(folded, [](unsigned char c) { return c < 0x80 && std::isalnum(c) == 0; });
  return folded;
}

Names split(std::string_view text, char separator) {
  Names pieces;
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find(separator, start), text.size());
    pieces.emplace_back(trim(text.substr(start, end - start)));
    start = end + 1;
  }
  return pieces;
}

std::optional<std::pair<std::string, std::string>> split_once(std::string_view text, char separator) {
  const std::size_t at = text.find(separator);
  if (at == std::string_view::npos) return std::nullopt;
  return std::pair{std::string(trim(text.substr(0, at))), std::string(trim(text.substr(at + 1)))};
}

std::string join(const Names& pieces, std::string_view separator) {
  std::string text;
  for (const std::string& piece : pieces) {
    if (&piece != pieces.data()) text += separator;
    text += piece;
  }
  return text;
}

std::string list_in_words(const Names& pieces, std::string_view conjunction) {
  constexpr Index most = 12;
  if (pieces.size() < 2) return join(pieces, "");
  const bool cut = std::ssize(pieces) > most + 1;
  const Names head(pieces.begin(), cut ? pieces.begin() + most : pieces.end() - 1);
  return fmt::format("{} {} {}", join(head, ", "), conjunction,
                     cut ? fmt::format("{} more", std::ssize(pieces) - most) : pieces.back());
}

std::string count_of(Index count, std::string_view noun, std::string_view plural) {
  const std::string number = rounded(static_cast<double>(count));
  if (count == 1) return fmt::format("1 {}", noun);
  return plural.empty() ? fmt::format("{} {}s", number, noun) : fmt::format("{} {}", number, plural);
}

std::string in_quotes(std::string_view value) {
  std::size_t length = std::min<std::size_t>(value.size(), 80);
  while (length > 0 && length < value.size() && continues_character(value[length])) --length;
  std::string shown(value.substr(0, length));
  std::replace_if(
      shown.begin(), shown.end(), [](unsigned char c) { return c < ' '; }, ' ');
  return fmt::format("'{}{}'", shown, length < value.size() ? "..." : "");
}

std::string suggest(std::string_view name, const Names& known) {
  const std::string wanted = fold_name(name.substr(0, 64));
  const std::string* nearest = nullptr;
  Index least = std::max<Index>(2, std::ssize(wanted) / 3) + 1;
  for (const std::string& candidate : known) {
    const std::string folded = fold_name(candidate.substr(0, 64));
    Index distance = edit_distance(wanted, folded);
    const bool within = folded.find(wanted) != std::string::npos || wanted.find(folded) != std::string::npos;
    if (within && std::min(folded.size(), wanted.size()) >= 4) distance = std::min<Index>(distance, 2);
    if (distance < least && distance < std::ssize(wanted)) {
      least = distance;
      nearest = &candidate;
    }
  }
  if (nearest != nullptr) return fmt::format("Did you mean {}?", in_quotes(*nearest));
  Names shown;
  for (const std::string& candidate : known) shown.push_back(in_quotes(candidate));
  return known.empty() ? "There are none to choose from."
                       : fmt::format("Choose from {}.", list_in_words(shown));
}

Index display_width(std::string_view text) {
  Index width = 0;
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    if (!continues_character(c)) width += byte >= 0xE3 ? 2 : 1;
  }
  return width;
}

std::optional<double> parse_number(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  double value = 0;
#ifdef __cpp_lib_to_chars
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
#else
  const auto [end, error] = fast_float::from_chars(text.data(), text.data() + text.size(), value);
  // It takes a number that is too small for a double as 0.
  if (value == 0 && text.find_first_of("123456789") < text.find_first_of("eE")) return std::nullopt;
#endif
  if (error != std::errc() || end != text.data() + text.size() || !std::isfinite(value)) return std::nullopt;
  return value;
}

bool natural_less(std::string_view a, std::string_view b) {
  const auto rank = [](std::string_view text) {
    const std::optional<double> number = parse_number(text);
    return std::tuple(!number, number.value_or(0), lower_case(text), text);
  };
  return rank(a) < rank(b);
}

bool same_value(std::string_view a, std::string_view b) {
  if (a == b) return true;
  const std::optional<double> number = parse_number(a);
  return number && number == parse_number(b);
}

std::string exact(double value) { return fmt::format("{}", value); }

std::string to_digits(double value, int digits) {
  std::array<char, 32> text;
  return {
      text.data(),
      std::to_chars(text.data(), text.data() + text.size(), value, std::chars_format::general, digits).ptr};
}

std::string rounded(double value, int digits) {
  const double size = std::abs(value);
  if (value == 0) return "0";
  if (!std::isfinite(value) || size < 1e-5 || size >= 1e12) return fmt::format("{:.2g}", value);
  // The margin is for values that round up to a power of ten.
  const int magnitude = static_cast<int>(std::floor(std::log10(size * (1 + std::pow(10, -digits) / 2))));
  const int decimals =
      std::abs(value - std::round(value)) < 1e-12 * size ? 0 : std::max(0, digits - 1 - magnitude);
  std::string text = fmt::format("{:.{}f}", size, decimals);
  for (Index at = static_cast<Index>(std::min(text.find('.'), text.size())) - 3; at > 0; at -= 3)
    text.insert(text.begin() + at, ',');
  return value < 0 ? "-" + text : text;
}

std::string as_set(double value) {
  std::string text = rounded(value);
  if (text.find('.') == std::string::npos || text.find('e') != std::string::npos) return text;
  text.erase(text.find_last_not_of('0') + 1);
  if (text.ends_with('.')) text.pop_back();
  return text;
}

std::string percent(double fraction) {
  if (fraction > 0 && fraction < 0.0005) return "under 0.1%";
  if (fraction >= 0.9995 && fraction < 1) return "over 99.9%";
  const double size = std::abs(fraction);
  const bool near_an_end = (size > 0 && size < 0.0995) || (size > 0.99 && size < 1);
  return fmt::format("{:.{}f}%", 100 * fraction, near_an_end ? 1 : 0);
}

Names sorted_distinct(Names names) {
  std::sort(names.begin(), names.end());
  names.erase(std::unique(names.begin(), names.end()), names.end());
  std::sort(names.begin(), names.end(), natural_less);
  return names;
}

}  // namespace iruka::internal

std::string iruka::unknown_name(std::string_view kind, std::string_view name,
                                const std::vector<std::string>& known) {
  return fmt::format("There is no {} {}. {}", kind, internal::in_quotes(name),
                     internal::suggest(name, known));
}
