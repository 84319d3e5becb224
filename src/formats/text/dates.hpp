// Dates as people spell them.
#pragma once

#include <compare>
#include <optional>
#include <string>
#include <string_view>

namespace iruka::internal {

struct Date {
  int year = 0, month = 0, day = 0;  // the day or both may be 0, for not given
  auto operator<=>(const Date&) const = default;
};

// 03/04/2020 has two readings, and 03/04/20 three. Most spellings have the same one thrice, and nonsense has
// none.
struct DateReadings {
  std::optional<Date> day_first, month_first, year_first;

  // Where the order does not matter.
  [[nodiscard]] const std::optional<Date>& either() const { return day_first ? day_first : month_first; }
};

DateReadings parse_date(std::string_view text);
// From 1 to 12 for a word that starts with the name of a month, in lower case; else 0.
int month_named(std::string_view word);
// A date without a day counts as the first of its month.
double days_since_1970(const Date& date);
// Years of 365.25 days since 1970; for a date without a day, whole months.
double in_years(const Date& date);
// From a spreadsheet's count of days.
Date date_from_serial(int serial);
std::string iso_date(const Date& date);

}  // namespace iruka::internal
