#include "stage/tables/time_columns.hpp"

#include <cmath>

#include "formats/delimited/header.hpp"
#include "formats/text/clock.hpp"
#include "formats/text/labels.hpp"
#include "stage/tables/date_column.hpp"

namespace iruka::internal {
namespace {

std::string_view date_in(const Stamp& stamp, const Column& time, const std::optional<Column>& date,
                         Index row) {
  // A spreadsheet puts a bare time on its first day.
  const std::string_view year = stamp.date.substr(0, 4);
  if (!year.empty() && year != "1899" && year != "1900" && year != "1904") return stamp.date;
  if (!date)
    time.reject(row, "{} has no date. Add a column 'date', or give --column date=NAME.",
                in_quotes(time.text(row)));
  return date->label(row);
}

// In seconds, from a header such as "time_utc" or "Time (UTC+9)".
std::optional<double> offset_in_header(const Column& column) {
  if (!has_word(column.name(), {"utc", "gmt", "zulu"})) return std::nullopt;
  const std::optional<ClockTime> noon = parse_clock("12:00 " + header_qualifier(column.name()), false);
  return noon ? noon->utc_offset.value_or(0) : 0;
}

}  // namespace

Schema with_times(Schema schema) {
  schema.insert(schema.end(), {{"time", "datetime", "timestamp", "time_utc", "utc_time", "datetime_utc",
                                "utc", "time_gmt", "gmt", "time_local", "local_time", "時刻", "日時"},
                               {"date", "date_utc", "date_local", "日付"}});
  return schema;
}

bool has_times(const Frame& frame) {
  if (frame.has("time")) return true;
  const std::optional<Column> date = frame.peek("date");
  // A workbook's bare dates are at midnight.
  return date && std::any_of(frame.rows().begin(), frame.rows().end(), [&](Index row) {
           return contains(date->text(row), ':') && !date->text(row).ends_with("00:00:00.000");
         });
}

Instants Clocks::read(const Frame& frame, const char* role) {
  const Column time = frame.column(!frame.has(role) && has_times(frame) ? "date" : role);
  const std::optional<Column> date = frame.find("date");
  const std::optional<double> stated = offset_in_header(time);
  const std::vector<Index>& rows = frame.rows();
  const bool with_seconds = std::any_of(
      rows.begin(), rows.end(), [&](Index row) { return is_hhmmss(split_stamp(time.text(row)).clock); });
  Instants instants;
  instants.seconds.reserve(rows.size());
  // A date is read once for each run of rows that share it.
  std::vector<std::string_view> dates;
  std::vector<Index> first_rows;
  for (const Index row : rows) {
    const Stamp stamp = split_stamp(time.label(row));
    const std::optional<ClockTime> clock = parse_clock(stamp.clock, with_seconds);
    if (!clock)
      time.reject(
          row, "{} is not a time. Write it as in 2024-07-01 06:30:00, or as 06:30:00 beside a column 'date'.",
          in_quotes(time.text(row)));
    const double ahead = clock->utc_offset.value_or(stated.value_or(3600 * utc_offset_.value_or(0)));
    if (std::string& table = clock->utc_offset || stated ? zoned_ : unzoned_; table.empty())
      table = frame.name();
    if (instants.seconds.empty()) instants.ahead = ahead;
    instants.seconds.push_back(clock->seconds - ahead);
    if (const std::string_view day = date_in(stamp, time, date, row); dates.empty() || day != dates.back()) {
      dates.push_back(day);
      first_rows.push_back(row);
    }
  }
  const std::vector<double> midnights = days(date.value_or(time), dates, first_rows);
  for (std::size_t i = 0, run = 0; i < rows.size(); ++i) {
    if (run + 1 < first_rows.size() && first_rows[run + 1] == rows[i]) ++run;
    instants.seconds[i] += midnights[run] * seconds_in_day;
  }
  return instants;
}

std::vector<double> Clocks::days(const Column& column, const std::vector<std::string_view>& dates,
                                 const std::vector<Index>& rows) {
  const std::string order = date_order_.empty() ? stated_date_order(column.name()) : date_order_;
  std::vector<double> all;
  for (const Date& date : read_dates(
           dates, [&](Index i) { return column.place(rows[i]); }, order, true)) {
    if (date.day == 0)
      column.reject(rows[all.size()], "{} has no day. Write it as YYYY-MM-DD.", in_quotes(dates[all.size()]));
    const DateReadings readings = parse_date(dates[all.size()]);
    order_matters_ = order_matters_ || readings.day_first != readings.month_first ||
                     readings.day_first != readings.year_first;
    all.push_back(days_since_1970(date));
  }
  return all;
}

void Clocks::close(Record record) const {
  const bool mixed = !zoned_.empty() && !unzoned_.empty();
  if (mixed && !utc_offset_)
    warn(record, "time-zones",
         "Times in {} state their zone, but some in {} do not, and were taken to be in UTC. If those are "
         "local, everything is in the wrong place: give --utc-offset.",
         zoned_, unzoned_);
  warn_unused(record, {{"utc-offset", utc_offset_ && !mixed}},
              "either all times state their zone or none does. Where one file is in UTC, head its column "
              "'time (UTC)'");
  warn_unused(record, {{"date-order", !date_order_.empty() && !order_matters_}},
              "every date has only one reading");
}

std::string day_text(double seconds) {
  constexpr int serial_of_1970 = 25569;
  return iso_date(date_from_serial(serial_of_1970 + static_cast<int>(std::floor(seconds / seconds_in_day))));
}

std::string instant_text(double seconds) {
  const auto clock = static_cast<int>(seconds - seconds_in_day * std::floor(seconds / seconds_in_day));
  return fmt::format("{} {:02}:{:02}:{:02}", day_text(seconds), clock / 3600, clock / 60 % 60, clock % 60);
}

}  // namespace iruka::internal
