#include "formats/text/clock.hpp"

#include <array>
#include <cmath>

#include "base/text.hpp"

namespace iruka::internal {
namespace {

std::size_t leading_digits(std::string_view text) {
  return std::find_if(text.begin(), text.end(), [](char c) { return c < '0' || c > '9'; }) - text.begin();
}

// Removes them from the text.
double take_digits(std::string_view& text, std::size_t count) {
  double value = 0;
  for (const char digit : text.substr(0, count)) value = 10 * value + (digit - '0');
  text.remove_prefix(count);
  return value;
}

bool take_word(std::string_view& text, std::string_view word) {
  if (!text.starts_with(word)) return false;
  text = trim(text.substr(word.size()));
  return true;
}

double take_fraction(std::string_view& text) {
  if (!text.starts_with('.') && !text.starts_with(',')) return 0;
  text.remove_prefix(1);
  const std::size_t count = std::min<std::size_t>(leading_digits(text), 30);
  return take_digits(text, count) / std::pow(10, count);
}

using Dial = std::array<double, 3>;  // hours, minutes and seconds

std::optional<Dial> take_dial(std::string_view& text, bool digits_have_seconds) {
  const std::size_t count = leading_digits(text);
  if (count == 0 || count > (digits_have_seconds ? 6 : 4)) return std::nullopt;
  const double first = take_digits(text, count);
  const char mark = text.empty() ? ' ' : text[0];
  if (count > 2 || (mark != ':' && mark != '.' && mark != 'h')) {
    const double digits = digits_have_seconds ? first : 100 * first;
    return Dial{std::floor(digits / 1e4), std::fmod(std::floor(digits / 100), 100),
                std::fmod(digits, 100) + (digits_have_seconds ? take_fraction(text) : 0)};
  }
  text.remove_prefix(1);
  if (leading_digits(text) != 2) return std::nullopt;
  Dial dial{first, take_digits(text, 2), 0};
  // 6.30 could be half past six, or 6.3 hours.
  if (!text.starts_with(mark)) return mark == '.' ? std::nullopt : std::optional(dial);
  text.remove_prefix(1);
  if (leading_digits(text) != 2) return std::nullopt;
  dial[2] = take_digits(text, 2);
  dial[2] += take_fraction(text);
  return dial;
}

// "Z", "UTC", "+09:00" or "GMT-0330".
std::optional<double> take_zone(std::string_view& text) {
  const bool named = take_word(text, "z") || take_word(text, "utc") || take_word(text, "gmt");
  const std::size_t count =
      text.starts_with('+') || text.starts_with('-') ? leading_digits(text.substr(1)) : 0;
  if (count == 0 || count == 3 || count > 4) return named ? std::optional(0.0) : std::nullopt;
  const double sign = text[0] == '-' ? -1 : 1;
  text.remove_prefix(1);
  double minutes = 60 * take_digits(text, std::min<std::size_t>(count, 2));
  take_word(text, ":");
  if (leading_digits(text) == 2) minutes += take_digits(text, 2);
  return sign * 60 * minutes;
}

std::optional<double> share_of_day(std::string_view text) {
  if (text.starts_with('0')) text.remove_prefix(1);
  if (text.size() < 2) return std::nullopt;
  const double share = take_fraction(text);
  return text.empty() ? std::optional(share) : std::nullopt;
}

}  // namespace

Stamp split_stamp(std::string_view text) {
  const std::size_t digits = leading_digits(text);
  const char next = digits < text.size() ? text[digits] : '\0';
  if (digits == 5 && (next == '.' || next == ',')) return {text.substr(0, 5), text.substr(5)};
  if (digits == 12 || digits == 14) return {text.substr(0, 8), text.substr(8)};
  if (digits == 8 && (next == 'T' || next == ' ')) return {text.substr(0, 8), trim(text.substr(9))};
  const std::size_t colon = text.find(':');
  const std::size_t gap = text.find_last_of(" T", colon);
  if (gap == std::string_view::npos) return {{}, text};
  return {trim(text.substr(0, gap)), text.substr(gap + 1)};
}

bool is_hhmmss(std::string_view clock) { return leading_digits(clock) == 5 || leading_digits(clock) == 6; }

std::optional<ClockTime> parse_clock(std::string_view text, bool digits_have_seconds) {
  // To the millisecond, so that it equals the same time typed.
  if (const std::optional<double> share = share_of_day(text))
    return ClockTime{std::round(*share * seconds_in_day * 1000) / 1000};
  const std::string lower = lower_case(text);
  std::string_view rest = lower;
  const std::optional<Dial> dial = take_dial(rest, digits_have_seconds);
  if (!dial) return std::nullopt;
  auto [hours, minutes, seconds] = *dial;
  rest = trim(rest);
  const bool afternoon = take_word(rest, "pm") || take_word(rest, "p.m.");
  if (afternoon || take_word(rest, "am") || take_word(rest, "a.m.")) {
    if (hours > 12) return std::nullopt;
    hours = std::fmod(hours, 12) + (afternoon ? 12 : 0);
  }
  const ClockTime time{3600 * hours + 60 * minutes + seconds, take_zone(rest)};
  const bool sound = rest.empty() && minutes < 60 && seconds < 61 && time.seconds <= seconds_in_day &&
                     std::abs(time.utc_offset.value_or(0)) <= 14 * 3600;
  return sound ? std::optional(time) : std::nullopt;
}

}  // namespace iruka::internal
