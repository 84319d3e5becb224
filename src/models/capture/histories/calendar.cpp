#include "models/capture/histories/calendar.hpp"

#include "stage/tables/years.hpp"

namespace iruka::internal {
namespace {

// How much of a date is used, or known.
enum class Detail { year, month, day };

Detail detail_named(const std::string& name) {
  return name == "day" ? Detail::day : name == "month" ? Detail::month : Detail::year;
}

Detail detail_of(const Date& date) {
  return date.day > 0 ? Detail::day : date.month > 0 ? Detail::month : Detail::year;
}

Date cut_to(Detail detail, const Date& date) {
  return {date.year, detail >= Detail::month ? date.month : 0, detail == Detail::day ? date.day : 0};
}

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

Date read_parts(const std::vector<Column>& parts, Index row) {
  Date date{static_cast<int>(parts[0].required(row, whole_from(0, 9999))),
            parts.size() > 1 ? read_month(parts[1], row) : 0};
  if (parts.size() < 3) return date;
  date.day = static_cast<int>(parts[2].required(row, whole_from(1, 31)));
  if (!parse_date(iso_date(date)).either())
    parts[2].reject(row, "there is no {}. Correct it.", iso_date(date));
  return date;
}

// One for each selected row.
std::vector<Date> dates_of(const Frame& frame, const SurvivalOptions& options, Detail needed) {
  const std::vector<Index>& rows = frame.rows();
  std::vector<Date> dates;
  if (const std::optional<Column> column = frame.find("date")) {
    std::vector<std::string_view> texts;
    for (const Index row : rows) texts.push_back(column->label(row));
    dates = read_dates(
        texts, [&](Index i) { return column->place(rows[i]); },
        options.date_order.empty() ? stated_date_order(column->name()) : options.date_order,
        needed > Detail::year);
    for (std::size_t i = 0; i < dates.size(); ++i) {
      if (detail_of(dates[i]) < needed)
        column->reject(rows[i], "{} has no day. Write it as YYYY-MM-DD, or give --occasion month.",
                       in_quotes(texts[i]));
    }
    return dates;
  }
  std::vector<Column> parts{frame.column("year")};
  if (needed >= Detail::month) parts.push_back(frame.column("month"));
  if (needed == Detail::day) parts.push_back(frame.column("day", "day"));
  for (const Index row : rows) dates.push_back(read_parts(parts, row));
  return dates;
}

// The year in which the date's season began. A date outside the season has its own year.
int season_of(const Date& date, const std::vector<double>& months) {
  int gap = 1;
  while (gap <= 12 && contains(months, gap)) ++gap;
  return contains(months, 12) && gap <= 12 && date.month < gap ? date.year - 1 : date.year;
}

Detail occasion_detail(const Frame& frame, const Calendar& calendar, Record record) {
  if (!calendar.occasion.empty()) return detail_named(calendar.occasion);
  const std::string finest = frame.has("date") || (frame.has("month") && frame.has("day")) ? "day"
                             : frame.has("month")                                          ? "month"
                                                                                           : "year";
  const bool coarser = detail_named(finest) < detail_named(calendar.usual);
  const std::string& chosen = coarser ? finest : calendar.usual;
  if (coarser) note(record, "{} has no dates, so each {} is an occasion.", frame.name(), finest);
  if (!chosen.empty()) record.settle("occasion", chosen);
  return detail_named(chosen);
}

// --from and --to. A year is that of a season.
class Window {
 public:
  Window(const Calendar& calendar, const std::string& order)
      : from_(read_end(calendar.from, "--from", order)), to_(read_end(calendar.to, "--to", order)) {
    if (from_ && to_ && cut_to(detail_of(*to_), *from_) > *to_)
      refuse("--from is {} and --to is {}, but --from must be the earlier.", calendar.from, calendar.to);
  }

  [[nodiscard]] Detail detail() const {
    return std::max(detail_of(from_.value_or(Date())), detail_of(to_.value_or(Date())));
  }
  [[nodiscard]] bool cuts_at_years() const {
    return (from_ && from_->month == 0) || (to_ && to_->month == 0);
  }
  [[nodiscard]] bool holds(const Date& date, int season) const {
    const auto like = [&](const Date& end) {
      return end.month == 0 ? Date{season} : cut_to(detail_of(end), date);
    };
    return (!from_ || like(*from_) >= *from_) && (!to_ || like(*to_) <= *to_);
  }

 private:
  static std::optional<Date> read_end(const std::string& text, const char* flag, const std::string& order) {
    if (text.empty()) return std::nullopt;
    if (const double year = parse_number(text).value_or(-1); whole_from(0, 9999).holds(year))
      return Date{static_cast<int>(year)};
    return read_dates(
        {text}, [&](Index) { return flag; }, order, true)[0];
  }

  std::optional<Date> from_, to_;
};

void check_date_order(const Frame& frame, const SurvivalOptions& options, Detail needed, Record record) {
  const std::optional<Column> dates = frame.peek("date");
  const auto has_two_readings = [&](Index row) {
    const DateReadings date = parse_date(dates->text(row));
    return (date.year_first && date.year_first != date.day_first) ||
           (needed > Detail::year && date.day_first != date.month_first);
  };
  if (options.date_order.empty() ||
      (dates && std::any_of(frame.rows().begin(), frame.rows().end(), has_two_readings)))
    return;
  warn_unused(record, {{"date-order", true}},
              needed > Detail::year
                  ? "no date can be read in two ways"
                  : "only the year of each sighting is used, unless --months picks from a column of dates");
}

void check_seasons(const Frame& frame, const Years& years, Record record) {
  if (years.empty()) refuse("{} has no sighting in the months given. Check --months.", frame.name());
  check_years(years, stray_occasion, impossible_occasion, record);
  const double span = years.rbegin()->first - years.begin()->first;
  if (span > 200)
    refuse("{} has sightings from {} to {}. Check the years, and write each in full.", frame.name(),
           years.begin()->first, years.rbegin()->first);
  if (span >= static_cast<double>(years.size()))
    note(record, "Years without any sighting are taken to have had no survey.");
}

}  // namespace

Period Period::joined(const Period& other) const {
  return {std::min(season, other.season), std::min(first, other.first), std::max(last, other.last)};
}

double Period::length() const {
  return in_years(last) - in_years(first) + (last.day > 0 ? 0 : last.month > 0 ? 1.0 / 12 : 1);
}

bool runs_over_new_year(const std::vector<double>& months) { return season_of({1, 1}, months) == 0; }

void warn_of_split_season(const std::set<int>& surveyed, const std::vector<double>& months, Record record) {
  if (runs_over_new_year(months) || surveyed.empty() || surveyed.contains(0)) return;
  // The longest break must be of three months or more, and clearly longer than that at the new year.
  int longest = std::max(3, *surveyed.begin() + 12 - *surveyed.rbegin() + 1);
  Names season;
  for (auto end = surveyed.begin(); std::next(end) != surveyed.end(); ++end) {
    const int start = *std::next(end);
    if (start - *end <= longest) continue;
    longest = start - *end;
    season.clear();
    for (int month = start; month <= *end + 12; ++month)
      season.push_back(std::to_string((month - 1) % 12 + 1));
  }
  if (!season.empty())
    warn(record, "split-years",
         "The field season seems to run over the new year, but each calendar year is taken as one season. "
         "That joins the end of one to the start of the next, and leaves half a season at each end, so the "
         "figures may be far out. Give --months {} with a catalogue, or --primary 90 with the robust design.",
         join(season, ","));
}

std::string date_label(const Date& date) {
  return date.month == 0 ? std::to_string(date.year) : iso_date(date).substr(0, date.day == 0 ? 7 : 10);
}

DatedRows pool_sightings(const Frame& frame, const SurvivalOptions& options, const Calendar& calendar,
                         Record record) {
  const Window window(calendar, options.date_order);
  const Detail pooled = occasion_detail(frame, calendar, record);
  const Detail needed =
      std::max({pooled, window.detail(), options.months.empty() ? Detail::year : Detail::month});
  const std::vector<Date> dates = dates_of(frame, options, needed);
  const Column source = frame.column(frame.has("date") ? "date" : "year");
  DatedRows dated{.occasion_of_row = std::vector<Index>(frame.table().rows(), -1)};
  std::map<Date, std::pair<Period, std::vector<Index>>> pools;
  Years years;
  std::set<int> surveyed;
  for (std::size_t i = 0; i < dates.size(); ++i) {
    const Index row = frame.rows()[i];
    const Period day{season_of(dates[i], options.months), dates[i], dates[i]};
    if (!window.holds(dates[i], day.season)) {
      frame.drop(row, "outside --from and --to");
      continue;
    }
    dated.kept.push_back(row);
    if (!options.months.empty() && !contains(options.months, dates[i].month)) continue;
    if (!years.contains(day.season)) years.emplace(day.season, source.place(row));
    surveyed.insert(dates[i].month);
    const Date label = pooled == Detail::year ? Date{day.season} : cut_to(pooled, dates[i]);
    auto& [period, rows] = pools.try_emplace(label, day, std::vector<Index>()).first->second;
    period = period.joined(day);
    rows.push_back(row);
  }
  if (dated.kept.empty()) refuse("{} has no sighting in that time. Check --from and --to.", frame.name());
  check_seasons(frame, years, record);
  check_date_order(frame, options, needed, record);
  if (pooled == Detail::year || (calendar.by_year && !frame.has("year")) || window.cuts_at_years())
    warn_of_split_season(surveyed, options.months, record);
  Occasions& occasions = dated.occasions;
  double before = 0;
  for (const auto& [label, pool] : pools) {
    if (!occasions.labels.empty()) occasions.intervals.push_back(in_years(label) - before);
    before = in_years(label);
    for (const Index row : pool.second) dated.occasion_of_row[row] = std::ssize(occasions.labels);
    occasions.labels.push_back(date_label(label));
    occasions.periods.push_back(pool.first);
  }
  return dated;
}

}  // namespace iruka::internal
