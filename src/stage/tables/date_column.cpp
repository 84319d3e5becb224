#include "stage/tables/date_column.hpp"

#include <cmath>

#include "base/errors.hpp"
#include "formats/delimited/header.hpp"

namespace iruka::internal {
namespace {

using Order = std::optional<Date> DateReadings::*;
using Place = std::function<std::string(Index)>;

// Infinite if some date cannot be read so.
double span_of_years(const std::vector<DateReadings>& dates, Order order) {
  int first = 9999;
  int last = 0;
  for (const DateReadings& date : dates) {
    if (!(date.*order)) return HUGE_VAL;
    first = std::min(first, (date.*order)->year);
    last = std::max(last, (date.*order)->year);
  }
  return last - first;
}

// Days read as years scatter over some 30 of them.
void check_year_is_last(const std::vector<DateReadings>& dates, const std::vector<std::string_view>& texts,
                        const Place& place) {
  const double usual = std::min(span_of_years(dates, &DateReadings::day_first),
                                span_of_years(dates, &DateReadings::month_first));
  const double other = span_of_years(dates, &DateReadings::year_first);
  for (Index i = 0; i < std::ssize(dates) && other < HUGE_VAL && (other < usual || usual >= 25); ++i) {
    if (dates[i].year_first != dates[i].day_first)
      refuse("{}: {} could have the year first or last. Give --date-order ymd, dmy or mdy.", place(i),
             in_quotes(texts[i]));
  }
}

Order only_order(const std::vector<DateReadings>& dates, const std::vector<std::string_view>& texts,
                 const Place& place, bool needs_months) {
  check_year_is_last(dates, texts, place);
  Index needs_day_first = -1;
  Index needs_month_first = -1;
  Index ambiguous = -1;
  for (Index i = 0; i < std::ssize(dates); ++i) {
    const DateReadings& date = dates[i];
    if (date.day_first && !date.month_first) needs_day_first = i;
    if (date.month_first && !date.day_first) needs_month_first = i;
    if (date.day_first && date.month_first && date.day_first != date.month_first) ambiguous = i;
  }
  if (needs_months && needs_day_first >= 0 && needs_month_first >= 0)
    refuse("{}: {} has the month first, but {} ({}) has the day first. Write all dates as YYYY-MM-DD.",
           place(needs_month_first), in_quotes(texts[needs_month_first]), in_quotes(texts[needs_day_first]),
           place(needs_day_first));
  if (needs_months && ambiguous >= 0 && needs_day_first < 0 && needs_month_first < 0)
    refuse("{}: {} could have the day or the month first. Give --date-order dmy or mdy.", place(ambiguous),
           in_quotes(texts[ambiguous]));
  return needs_month_first < 0 ? &DateReadings::day_first : &DateReadings::month_first;
}

}  // namespace

std::vector<Date> read_dates(const std::vector<std::string_view>& texts, const Place& place,
                             const std::string& order, bool needs_months) {
  std::vector<DateReadings> readings;
  for (const std::string_view text : texts) readings.push_back(parse_date(text));
  const Order chosen = order == "dmy"   ? &DateReadings::day_first
                       : order == "mdy" ? &DateReadings::month_first
                       : order == "ymd" ? &DateReadings::year_first
                                        : only_order(readings, texts, place, needs_months);
  std::vector<Date> dates;
  for (Index i = 0; i < std::ssize(texts); ++i) {
    std::optional<Date> date = readings[i].*chosen;
    if (!date && !needs_months && order != "ymd") date = readings[i].either();
    if (!date) refuse("{}: {} is not a date. Write it as YYYY-MM-DD.", place(i), in_quotes(texts[i]));
    if (date->month == 0 && needs_months)
      refuse("{}: {} has no month, which is needed here. Write it as YYYY-MM-DD.", place(i),
             in_quotes(texts[i]));
    dates.push_back(*date);
  }
  return dates;
}

std::string stated_date_order(std::string_view header) {
  std::string letters = fold_name(header_qualifier(header));
  letters.erase(std::unique(letters.begin(), letters.end()), letters.end());
  return contains(Names{"dmy", "mdy", "ymd"}, letters) ? letters : "";
}

}  // namespace iruka::internal
