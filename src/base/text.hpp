// Splitting, comparing and printing text and figures.
#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/limits.hpp"

namespace iruka::internal {

using Names = std::vector<std::string>;

std::string_view trim(std::string_view text);
bool is_ascii(std::string_view text);
std::string lower_case(std::string_view text);
// In lower case, with full-width and other compatible characters made plain.
std::string fold_case(std::string_view text);
// With each accent joined to its letter. macOS may keep them apart, which would make two labels of one.
std::string composed(std::string_view text);
// Lower case without punctuation or spaces, so that "Region.Label" equals "REGION_LABEL".
std::string fold_name(std::string_view name);
// The trimmed pieces between separators.
Names split(std::string_view text, char separator);
// The trimmed text before and after the first separator.
std::optional<std::pair<std::string, std::string>> split_once(std::string_view text, char separator);
std::string join(const Names& pieces, std::string_view separator);
// "a, b and c", cut short after a dozen.
std::string list_in_words(const Names& pieces, std::string_view conjunction = "and");
// "1 line", "2 lines".
std::string count_of(Index count, std::string_view noun, std::string_view plural = "");
// A user's value in quotes, cut to a length that suits a message.
std::string in_quotes(std::string_view value);
// "Did you mean 'x'?" where a known name is near, else a list of the known ones.
std::string suggest(std::string_view name, const Names& known);
// Columns that the text takes on a terminal; East Asian characters take two.
Index display_width(std::string_view text);

// A finite number in C's notation, with nothing else around it.
std::optional<double> parse_number(std::string_view text);
// Numbers by value and before words; words without regard to case.
bool natural_less(std::string_view a, std::string_view b);
// Equal as text or as numbers.
bool same_value(std::string_view a, std::string_view b);

// The shortest text that reads back as this number.
std::string exact(double value);
// As printf's %g, for the many figures of a file.
std::string to_digits(double value, int digits);
// About four significant digits, with thousands separated.
std::string rounded(double value, int digits = 4);
// The same without zeros at the end, for a value that was set and not estimated.
std::string as_set(double value);
std::string percent(double fraction);

template <class Range, class Value>
Index index_of(const Range& range, const Value& value) {
  const auto found = std::find(range.begin(), range.end(), value);
  return found == range.end() ? -1 : found - range.begin();
}

template <class Range, class Value>
bool contains(const Range& range, const Value& value) {
  return index_of(range, value) >= 0;
}

// The distinct names in natural order.
Names sorted_distinct(Names names);

}  // namespace iruka::internal
