#include "stage/tables/time_columns.hpp"

#include <cmath>

#include "formats/delimited/header.hpp"
#include "formats/text/clock.hpp"
#include "formats/text/labels.hpp"
#include "stage/tables/date_column.hpp"

namespace iruka::internal {
namespace {

// The dates as they are written, once for each run of rows that share one.
struct DateRuns {
  std::vector<std::string_view> texts;
  std::vector<Index> starts;  // among the frame's rows

  void add(std::string_view text, Index at) {
    if (!texts.empty() && texts.back() == text) return;
    texts.push_back(text);
    starts.push_back(at);
  }
};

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

void add_days(const Frame& frame, const Column& column, const DateRuns& runs, const TimeRules& rules,
              std::vector<double>& seconds) {
  const auto place = [&](Index run) { return column.place(frame.rows()[runs.starts[run]]); };
  const std::vector<Date> dates =
      read_dates(runs.texts, place,
                 rules.date_order.empty() ? stated_date_order(column.name()) : rules.date_order, true);
  for (Index run = 0; run < std::ssize(dates); ++run) {
    if (dates[run].day == 0)
      refuse("{}: {} has no day. Write it as YYYY-MM-DD.", place(run), in_quotes(runs.texts[run]));
    const double midnight = days_since_1970(dates[run]) * seconds_in_day;
    const Index end = run + 1 < std::ssize(dates) ? runs.starts[run + 1] : std::ssize(seconds);
    for (Index i = runs.starts[run]; i < end; ++i) seconds[i] += midnight;
  }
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

Instants read_instants(const Frame& frame, const TimeRules& rules, const char* role) {
  const Column time = frame.column(!frame.has(role) && has_times(frame) ? "date" : role);
  const std::optional<Column> date = frame.find("date");
  const std::optional<double> stated = offset_in_header(time);
  const bool with_seconds = std::any_of(frame.rows().begin(), frame.rows().end(), [&](Index row) {
    return is_hhmmss(split_stamp(time.text(row)).clock);
  });
  Instants instants{.zoned = true};
  instants.seconds.reserve(frame.rows().size());
  DateRuns runs;
  for (const Index row : frame.rows()) {
    const Stamp stamp = split_stamp(time.label(row));
    const std::optional<ClockTime> clock = parse_clock(stamp.clock, with_seconds);
    if (!clock)
      time.reject(
          row, "{} is not a time. Write it as in 2024-07-01 06:30:00, or as 06:30:00 beside a column 'date'.",
          in_quotes(time.text(row)));
    const double ahead = clock->utc_offset.value_or(stated.value_or(3600 * rules.utc_offset.value_or(0)));
    instants.zoned = instants.zoned && (clock->utc_offset || stated);
    if (instants.seconds.empty()) instants.ahead = ahead;
    runs.add(date_in(stamp, time, date, row), std::ssize(instants.seconds));
    instants.seconds.push_back(clock->seconds - ahead);
  }
  add_days(frame, date.value_or(time), runs, rules, instants.seconds);
  return instants;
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
