#include "formats/text/degrees.hpp"

#include <array>

#include "base/text.hpp"

namespace iruka::internal {
namespace {

// In ASCII, with a space for each mark that only divides degrees from minutes and seconds.
std::string plain_degrees(std::string_view text) {
  constexpr std::array<std::pair<std::string_view, char>, 27> marks{
      {{"°", ' '},    {"'", ' '},    {",", '.'},      {"\"", ' '}, {":", ' '}, {"º", ' '},    {"˚", ' '},
       {"′", ' '},    {"″", ' '},    {"’", ' '},      {"”", ' '},  {"´", ' '}, {"`", ' '},    {"度", ' '},
       {"分", ' '},   {"秒", ' '},   {"\u00a0", ' '}, {"−", '-'},  {"–", '-'}, {"北緯", 'N'}, {"南緯", 'S'},
       {"東経", 'E'}, {"西経", 'W'}, {"n", 'N'},      {"s", 'S'},  {"e", 'E'}, {"w", 'W'}}};
  std::string plain;
  while (!text.empty()) {
    const bool stays =
        text[0] == '.' || (text[0] >= '0' && text[0] <= '9') || (text[0] >= 'A' && text[0] <= 'Z');
    const auto mark = stays ? marks.end() : std::find_if(marks.begin(), marks.end(), [&](const auto& one) {
      return text.starts_with(one.first);
    });
    plain += mark == marks.end() ? text[0] : mark->second;
    text.remove_prefix(mark == marks.end() ? 1 : mark->first.size());
  }
  return plain;
}

char take_hemisphere(std::string_view& text) {
  constexpr std::string_view letters = "NSEW";
  const bool leads = !text.empty() && contains(letters, text.front());
  if (!leads && (text.empty() || !contains(letters, text.back()))) return 0;
  const char letter = leads ? text.front() : text.back();
  text = trim(text.substr(leads ? 1 : 0, text.size() - 1));
  return letter;
}

// Up to three numbers, of which only the last has a fraction.
Degrees add_parts(std::string_view text) {
  using enum Degrees::Fault;
  Degrees sum;
  for (const double divisor : {1, 60, 3600}) {
    const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789."));
    const std::optional<double> part = parse_number(digits);
    if (!part) break;
    if (divisor > 1 && *part >= 60) return {.fault = sixty};
    sum.value += *part / divisor;
    text = trim(text.substr(digits.size()));
    if (text.empty()) return sum;
    if (contains(digits, '.')) break;
    if (text[0] == '-') text.remove_prefix(1);
  }
  return {.fault = unreadable};
}

}  // namespace

Degrees parse_degrees(std::string_view text) {
  if (const std::optional<double> number = parse_number(text)) return {*number};
  const std::string plain = plain_degrees(text.substr(0, 100));
  std::string_view rest = trim(plain);
  const char hemisphere = take_hemisphere(rest);
  const bool minus = rest.starts_with('-');
  if ((minus && hemisphere != 0) || text.size() > 100) return {.fault = Degrees::Fault::unreadable};
  if (minus || rest.starts_with('+')) rest = trim(rest.substr(1));
  Degrees degrees = add_parts(rest);
  degrees.hemisphere = hemisphere;
  if (minus || hemisphere == 'S' || hemisphere == 'W') degrees.value = -degrees.value;
  return degrees;
}

}  // namespace iruka::internal
