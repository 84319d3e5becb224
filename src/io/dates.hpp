// Dates as people spell them.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace iruka {

struct Date {
  int year = 0, month = 0, day = 0;  // the day or both may be 0, for not given
  bool operator==(const Date&) const = default;
};

// 03/04/2020 has two readings. Most spellings have the same one twice, and nonsense has none.
struct DateReadings {
  std::optional<Date> day_first, month_first;
};

DateReadings parse_date(std::string_view text);
// From a spreadsheet's count of days.
Date date_from_serial(int serial);
std::string iso_date(const Date& date);

}  // namespace iruka
