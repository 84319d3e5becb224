#include "formats/xlsx/xlsx_numbers.hpp"

#include <fmt/core.h>

#include <cmath>

#include "base/text.hpp"
#include "formats/text/dates.hpp"

namespace iruka::internal {
namespace {

// The day that a serial number stands for; Excel's day 60 is a 29 February 1900 that never was.
std::string serial_date(double serial, bool from_1904) {
  const int day = static_cast<int>(serial);
  return iso_date(date_from_serial(from_1904 ? day + 1462 : day + (day < 60 ? 1 : 0)));
}

std::string digits_of(double number) {
  if (number == std::floor(number) && std::abs(number) < 1e17) return fmt::format("{:.0f}", number);
  std::string text = exact(number);
  if (text.size() > 4 && text[text.size() - 4] == '.') text += '0';
  return text;
}

// Rounded to a spreadsheet's 15 digits, since 100 * 0.07 is not 7.
double hundredfold(double number) {
  return parse_number(fmt::format("{:.15g}", 100 * number)).value_or(100 * number);
}

}  // namespace

NumberStyle built_in_style(int format_id) {
  const auto within = [&](int first, int last) { return format_id >= first && format_id <= last; };
  if (within(9, 10) || within(67, 68)) return NumberStyle::percent;
  const bool date = within(14, 17) || format_id == 22 || within(27, 31) || format_id == 36 || within(50, 58);
  return date ? NumberStyle::date : NumberStyle::plain;
}

NumberStyle style_of_code(std::string_view code) {
  NumberStyle style = NumberStyle::plain;
  char closer = 0;
  for (std::size_t i = 0; i < code.size(); ++i) {
    const char c = static_cast<char>(std::tolower(static_cast<unsigned char>(code[i])));
    if (closer != 0) {
      if (c == '%' && closer == '"') style = NumberStyle::percent_sign;
      closer = c == closer ? '\0' : closer;
    } else if (c == '"' || c == '[') {
      closer = c == '[' ? ']' : '"';
    } else if (c == 'd' || c == 'y') {
      return NumberStyle::date;
    } else if (c == '%') {
      return NumberStyle::percent;
    } else if (c == '\\' || c == '_' || c == '*') {
      if (code.substr(i++).starts_with("\\%")) style = NumberStyle::percent_sign;
    }
  }
  return style;
}

std::string time_of_day(double serial) {
  const long thousandths = std::lround((serial - std::floor(serial)) * 864e5);
  return fmt::format(" {:02}:{:02}:{:02}.{:03}", thousandths / 3'600'000, thousandths / 60'000 % 60,
                     thousandths / 1000 % 60, thousandths % 1000);
}

std::string number_text(double number, NumberStyle style, bool from_1904) {
  if (style == NumberStyle::date && number >= 1 && number < 3e6) return serial_date(number, from_1904);
  if (style == NumberStyle::percent) return digits_of(hundredfold(number)) + '%';
  return style == NumberStyle::percent_sign ? digits_of(number) + '%' : digits_of(number);
}

}  // namespace iruka::internal
