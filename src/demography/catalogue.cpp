// A photo-ID catalogue, with one row for each sighting, as yearly capture histories.
#include <map>
#include <set>

#include "demography/histories.hpp"
#include "io/dates.hpp"

namespace iruka {
namespace {

// The user's word; else the only order under which every date exists.
bool day_comes_first(const Frame& frame, const Column& column, const SurvivalOptions& options) {
  if (!options.date_order.empty()) return options.date_order == "dmy";
  std::optional<Index> needs_day_first;
  std::optional<Index> needs_month_first;
  std::optional<Index> ambiguous;
  for (const Index row : frame.rows()) {
    const auto [day_first, month_first] = parse_date(column.label(row));
    if (day_first && !month_first) needs_day_first = row;
    if (month_first && !day_first) needs_month_first = row;
    if (day_first && month_first && day_first != month_first) ambiguous = row;
  }
  if (options.months.empty()) return !needs_month_first;  // only the year matters
  if (needs_day_first && needs_month_first) {
    column.reject(
        *needs_month_first,
        "{} has the month first, but {} in row {} has the day first. Write all dates as YYYY-MM-DD.",
        in_quotes(column.text(*needs_month_first)), in_quotes(column.text(*needs_day_first)),
        column.row_number(*needs_day_first));
  }
  if (ambiguous && !needs_day_first && !needs_month_first)
    column.reject(*ambiguous, "{} could have the day or the month first. Give --date-order dmy or mdy.",
                  in_quotes(column.text(*ambiguous)));
  return !needs_month_first;
}

std::vector<Date> read_dates(const Frame& frame, const SurvivalOptions& options) {
  std::vector<Date> dates(frame.table().rows());
  if (const std::optional<Column> column = frame.find("date")) {
    const bool day_first = day_comes_first(frame, *column, options);
    for (const Index row : frame.rows()) {
      const DateReadings readings = parse_date(column->label(row));
      std::optional<Date> date = day_first ? readings.day_first : readings.month_first;
      if (!date && options.months.empty()) date = day_first ? readings.month_first : readings.day_first;
      if (!date)
        column->reject(row, "{} is not a date. Write it as YYYY-MM-DD.", in_quotes(column->text(row)));
      if (date->month == 0 && !options.months.empty())
        column->reject(row, "{} has no month, which --months needs. Write it as YYYY-MM-DD.",
                       in_quotes(column->text(row)));
      dates[row] = *date;
    }
    return dates;
  }
  const Column year = frame.column("year");
  const std::optional<Column> month =
      options.months.empty() ? std::nullopt : std::optional(frame.column("month"));
  for (const Index row : frame.rows())
    dates[row] = {static_cast<int>(year.required(row, whole_from(0, 9999))),
                  month ? static_cast<int>(month->required(row, whole_from(1, 12))) : 0};
  return dates;
}

// The year in which the date's season began; nothing outside the season.
std::optional<int> season_of(const Date& date, const std::vector<double>& months) {
  if (months.empty()) return date.year;
  if (!contains(months, date.month)) return std::nullopt;
  int gap = 1;
  while (gap <= 12 && contains(months, gap)) ++gap;
  return contains(months, 12) && gap <= 12 && date.month < gap ? date.year - 1 : date.year;
}

void check_span(const std::set<int>& years, const std::string& name) {
  if (*years.rbegin() - *years.begin() > 200)
    refuse("{} has sightings from {} to {}. Check the years, and write each in full.", name, *years.begin(),
           *years.rbegin());
}

}  // namespace

std::vector<std::vector<Index>> read_catalogue(const Frame& whole, const Frame& selected,
                                               const SurvivalOptions& options, Histories& histories,
                                               Result& result) {
  const std::vector<Date> dates = read_dates(whole, options);
  std::set<int> years;
  for (const Index row : whole.rows()) {
    if (const std::optional<int> season = season_of(dates[row], options.months)) years.insert(*season);
  }
  if (years.empty()) refuse("{} has no sighting in the months given. Check --months.", whole.name());
  check_span(years, whole.name());
  const std::vector<int> occasions(years.begin(), years.end());
  for (std::size_t i = 0; i < occasions.size(); ++i) {
    histories.occasions.push_back(std::to_string(occasions[i]));
    if (i > 0) histories.intervals.push_back(occasions[i] - occasions[i - 1]);
  }

  const Column id = selected.column("id");
  std::map<std::string_view, Index> animals;
  std::vector<std::vector<Index>> rows;
  std::vector<Index> first_rows;
  Index outside = 0;
  for (const Index row : selected.rows()) {
    const auto [entry, is_new] = animals.emplace(id.label(row), std::ssize(rows));
    if (is_new) {
      rows.emplace_back();
      first_rows.push_back(row);
      histories.records.push_back({std::string(occasions.size(), '0')});
    }
    rows[entry->second].push_back(row);
    const std::optional<int> season = season_of(dates[row], options.months);
    if (season) histories.records[entry->second].seen[index_of(occasions, *season)] = '1';
    outside += season ? 0 : 1;
  }
  check_spellings(id, first_rows);
  if (outside > 0)
    note(result, "{} outside the months given, and left out.",
         count_of(outside, "sighting is", "sightings are"));
  if (occasions.back() - occasions.front() >= std::ssize(occasions))
    note(result, "Years without any sighting are taken to have had no survey.");
  return rows;
}

}  // namespace iruka
