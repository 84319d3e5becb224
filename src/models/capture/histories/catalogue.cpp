// A photo-ID catalogue, with one row for each sighting: its animals, and the year of each row.
#include <set>

#include "formats/delimited/header.hpp"
#include "formats/text/labels.hpp"
#include "models/capture/histories/animal_rows.hpp"
#include "models/capture/histories/history_table.hpp"
#include "stage/tables/date_column.hpp"
#include "stage/tables/selection.hpp"
#include "stage/tables/years.hpp"

namespace iruka::internal {
namespace {

int read_month(const Column& column, Index row) {
  const int named = parse_number(column.label(row)) ? 0 : month_named(lower_case(column.text(row)));
  if (named > 0) return named;
  // 7月 is July.
  const std::string_view text = column.text(row);
  const std::optional<double> number =
      text.ends_with("月") ? parse_number(text.substr(0, text.size() - std::string_view("月").size()))
                           : std::nullopt;
  return static_cast<int>(
      number && whole_from(1, 12).holds(*number) ? *number : column.required(row, whole_from(1, 12)));
}

// One for each selected row.
std::vector<Date> dates_of(const Frame& frame, const SurvivalOptions& options) {
  const std::vector<Index>& rows = frame.rows();
  if (const std::optional<Column> column = frame.find("date")) {
    std::vector<std::string_view> texts;
    for (const Index row : rows) texts.push_back(column->label(row));
    return read_dates(
        texts, [&](Index i) { return column->place(rows[i]); },
        options.date_order.empty() ? stated_date_order(column->name()) : options.date_order,
        !options.months.empty());
  }
  const Column year = frame.column("year");
  const std::optional<Column> month =
      options.months.empty() ? std::nullopt : std::optional(frame.column("month"));
  std::vector<Date> dates;
  for (const Index row : rows)
    dates.push_back(
        {static_cast<int>(year.required(row, whole_from(0, 9999))), month ? read_month(*month, row) : 0});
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

bool order_matters(const Frame& frame, const SurvivalOptions& options) {
  const std::optional<Column> dates = frame.peek("date");
  const auto has_two_years = [&](Index row) {
    const DateReadings date = parse_date(dates->text(row));
    return date.year_first && date.year_first != date.day_first;
  };
  return dates &&
         (!options.months.empty() || std::any_of(frame.rows().begin(), frame.rows().end(), has_two_years));
}

void find_occasions(HistoryTable& table, const SurvivalOptions& options, Record record) {
  const Frame& frame = table.frame;
  const std::vector<Date> dates = dates_of(frame, options);
  const Column source = frame.column(frame.has("date") ? "date" : "year");
  Years years;
  for (std::size_t i = 0; i < dates.size(); ++i) {
    const std::optional<int> season = season_of(dates[i], options.months);
    if (season && !years.contains(*season)) years.emplace(*season, source.place(frame.rows()[i]));
  }
  if (years.empty()) refuse("{} has no sighting in the months given. Check --months.", frame.name());
  check_years(years, stray_occasion, impossible_occasion, record);
  if (years.rbegin()->first - years.begin()->first > 200)
    refuse("{} has sightings from {} to {}. Check the years, and write each in full.", frame.name(),
           years.begin()->first, years.rbegin()->first);
  std::vector<double> all;
  for (const auto& entry : years) {
    if (!all.empty()) table.occasions.intervals.push_back(entry.first - all.back());
    table.occasions.labels.push_back(exact(all.emplace_back(entry.first)));
  }
  table.occasion_of_row.assign(frame.table().rows(), -1);
  for (std::size_t i = 0; i < dates.size(); ++i)
    table.occasion_of_row[frame.rows()[i]] = index_of(all, season_of(dates[i], options.months).value_or(-1));
  if (all.back() - all.front() >= static_cast<double>(all.size()))
    note(record, "Years without any sighting are taken to have had no survey.");
}

// `ID` often numbers the rows, and the animal is in another column.
void check_other_names(const HistoryTable& table, const Column& id, Record record) {
  const Frame& frame = table.frame;
  const auto resighted = [&](const Column& column) {
    std::map<std::string_view, std::set<Index>> occasions;
    for (const Index row : frame.rows()) {
      if (!is_missing(column.text(row))) occasions[column.text(row)].insert(table.occasion_of_row[row]);
    }
    return std::pair(std::count_if(occasions.begin(), occasions.end(),
                                   [](const auto& one) { return one.second.size() > 1; }),
                     occasions.size());
  };
  for (const Column& other : frame.is_named("id") ? std::vector<Column>() : frame.unused()) {
    const bool names_animals = contains(
        Names{"animal", "individual", "animalid", "individualid", "whale", "whaleid", "dolphin", "dolphinid"},
        header_key(other.name()));
    if (!names_animals || resighted(other).first == 0 || resighted(other) == resighted(id)) continue;
    const std::string advice = fmt::format("If {0} names the animals, give --column 'id={0}'", other.name());
    if (resighted(id).first == 0)
      refuse("{}: no value of {} is seen in two years, but some of {} are. {}.", frame.name(),
             in_quotes(id.name()), in_quotes(other.name()), advice);
    warn(record, "unused-column",
         "The animals of {} were told apart by {}, and {} was not used. {}; if not, --ignore it.",
         frame.name(), in_quotes(id.name()), in_quotes(other.name()), advice);
  }
}

// Each animal's value, where the column describes animals: those of its rows that give one agree.
std::optional<std::map<std::string_view, std::string_view>> values_of_animals(const Frame& frame,
                                                                              const Column& id,
                                                                              const Column& column) {
  std::map<std::string_view, std::string_view> values;
  for (const Index row : frame.rows()) {
    if (!column.missing(row) &&
        !same_value(values.try_emplace(id.text(row), column.text(row)).first->second, column.text(row)))
      return std::nullopt;
  }
  // One value and blanks are ticks, which may as well be on sightings.
  const auto differs = [&](const auto& entry) { return entry.second != values.begin()->second; };
  return std::any_of(values.begin(), values.end(), differs) ? std::optional(std::move(values)) : std::nullopt;
}

// So that selecting by an animal's sex, say, keeps all its sightings.
Frame with_values_filled_in(const Frame& frame, const std::string& name, Record record) {
  const Column id = frame.column("id");
  const Column column = frame.column(name, "selection");
  const auto values = values_of_animals(frame, id, column);
  const auto is_gap = [&](Index row) { return column.missing(row) && values->contains(id.text(row)); };
  if (!values || std::none_of(frame.rows().begin(), frame.rows().end(), is_gap)) return frame;
  note(record, "Each animal's value of {} stands for all its sightings.", in_quotes(column.name()));
  const Table& old = frame.table();
  Table filled(old.name(), old.columns());
  std::vector<std::string_view> cells(old.columns().size());
  for (Index row = 0; row < old.rows(); ++row) {
    for (Index i = 0; i < std::ssize(cells); ++i) cells[i] = old.cell(row, i);
    if (is_gap(row)) cells[column.index()] = values->at(id.text(row));
    filled.add_row(cells, old.row_number(row));
  }
  return frame.with_cells(std::move(filled));
}

}  // namespace

void open_catalogue(HistoryTable& table, const SurvivalOptions& options, Record record) {
  Frame& frame = table.frame;
  const Column id = frame.column("id");
  frame = identified(frame, id, true, record);
  for (const Index row : frame.rows()) {
    if (names_total(id.text(row)))
      id.reject(row,
                "{} looks like a sum of other rows, and not an animal. Delete the row, or rename the animal.",
                in_quotes(id.text(row)));
  }
  // A condition on the time of a sighting leaves out occasions too.
  Selection of_time;
  Selection others;
  for (const Condition& condition : parse_selection(options.where)) {
    const bool is_time = contains(Names{"date", "year", "month"}, frame.usual_name(condition.column));
    (is_time ? of_time : others).push_back(condition);
    if (!is_time) frame = with_values_filled_in(frame, condition.column, record);
  }
  if (!options.by.empty()) frame = with_values_filled_in(frame, options.by, record);
  frame = select_rows(frame, of_time, Blanks::refuse, record);
  find_occasions(table, options, record);
  warn_unused(record, {{"date-order", !options.date_order.empty() && !order_matters(frame, options)}},
              "only the year of each sighting is used, unless --months picks from a column of dates");
  check_other_names(table, id, record);
  frame = select_rows(frame, others, Blanks::leave_out, record);
  warn_of_placeholder(frame, id, record);
}

}  // namespace iruka::internal
