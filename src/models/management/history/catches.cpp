#include "models/management/history/catches.hpp"

#include "models/management/history/doubts.hpp"
#include "stage/tables/estimate_columns.hpp"
#include "stage/tables/selection.hpp"
#include "stage/tables/years.hpp"

namespace iruka::internal {
namespace {

constexpr Range catch_range{0, 1e9};

Frame open_catches(const CatchOptions& options, bool ranges, Record record) {
  Schema schema{{"year"}, {"catch", "catches", "removals", "deaths", "kills", "bycatch", "catch_min"}};
  if (ranges) schema.insert(schema.end(), {{"catch_max"}, {"period"}});
  return read_further_frame(options.catches, options.catches_sheet, "catches-sheet", options.catches, options,
                            std::move(schema), record)
      .value();
}

CatchRow read_catch(const Frame& frame, Index row, bool ranges) {
  const Column year = frame.column("year");
  const Column least = frame.column("catch");
  if (year.text(row).find_first_of("/-–") != std::string_view::npos)
    year.reject(
        row,
        "{} is not one year. For a season, give the year in which it ends; for a span, give each year a row.",
        in_quotes(year.text(row)));
  if (least.missing(row))
    least.reject(row,
                 "there is no catch. Write 0 if none was taken; if it is unknown, write your best estimate.");
  CatchRow one{.year = static_cast<int>(year.required(row, whole_from(0, 9999))), .place = year.place(row)};
  if (least.required(row) < 0)
    least.reject(row, "the catch {} is negative. Write the number of animals killed, or 0.", least.text(row));
  one.least = one.most = least.required(row, catch_range);
  if (!ranges) return one;
  if (const std::optional<Column> most = frame.find("catch_max")) {
    one.most = most->number(row, catch_range).value_or(one.least);
    if (one.most < one.least)
      most->reject(row,
                   "{} is below the catch of {}. Give the highest that it can have been, or leave it empty.",
                   exact(one.most), exact(one.least));
  }
  if (const std::optional<Column> period = frame.find("period"); period && !period->missing(row))
    one.period = period->text(row);
  return one;
}

Catches read_catches(const Frame& frame, const HistoryReading& reading, Record record) {
  Catches catches{frame.name()};
  Years years;
  if (reading.ranges && frame.has("period"))
    static_cast<void>(frame.values("period"));  // refuses two spellings
  for (const Index row : frame.rows()) {
    const CatchRow& one = catches.rows.emplace_back(read_catch(frame, row, reading.ranges));
    years.emplace(one.year, one.place);
    if (reading.end_year && one.year >= *reading.end_year)
      frame.drop(row, fmt::format("from {} on", *reading.end_year));
  }
  for (const Column& column : frame.columns()) {
    if (names_waters(column.name())) catches.blocks = frame.values(column.name());
  }
  check_years(years, 50, infinity, record);
  warn_if_thousands(frame, frame.column("catch"), record);
  check_added_rows(frame, record);
  check_odd_catches(frame, record);
  std::sort(catches.rows.begin(), catches.rows.end(), [](const CatchRow& a, const CatchRow& b) {
    return std::tie(a.year, a.period, a.least, a.most) < std::tie(b.year, b.period, b.least, b.most);
  });
  return catches;
}

}  // namespace

std::optional<int> Catches::first_catch() const {
  const auto found = std::find_if(rows.begin(), rows.end(), [](const CatchRow& row) { return row.most > 0; });
  return found == rows.end() ? std::nullopt : std::optional(found->year);
}

std::vector<double> Catches::by_year(int from, int to) const {
  std::vector<double> sums(std::max(0, to - from));
  for (const CatchRow& row : rows) {
    if (row.year >= from && row.year < to) sums[row.year - from] += row.least;
  }
  return sums;
}

void Catches::check_gaps(int to, Record record) const {
  Names gaps;
  int next = first_catch().value_or(to);
  const auto reach = [&](int listed) {
    if (listed > next)
      gaps.push_back(listed == next + 1 ? std::to_string(next) : fmt::format("{} to {}", next, listed - 1));
    next = std::max(next, listed + 1);
  };
  for (const CatchRow& row : rows) reach(std::min(row.year, to));
  reach(to);
  if (!gaps.empty())
    warn(record, "catch-gaps",
         "{} has no row for {}, so the catch then counts as 0. Add rows for those years, with 0 if that is "
         "right.",
         table, list_in_words(gaps));
}

CatchTable::CatchTable(const CatchOptions& options, HistoryReading reading, Record record)
    : options_(options), reading_(reading), frame_(open_catches(options, reading.ranges, record)) {}

// The stock bore every year's catch, whichever years' estimates are chosen.
Frame CatchTable::selected(const Frames& estimates, Record record) const {
  Selection selection;
  for (const Condition& condition : parse_selection(options_.where)) {
    const bool picks_kind = contains(Names{"abundance", "index"}, lower_case(condition.value));
    if (frame_.has(condition.column) && frame_.usual_name(condition.column) != "year" && !picks_kind) {
      selection.push_back(condition);
    } else {
      note(record, "--where {} chooses among the estimates alone, and leaves out no catch.",
           condition.text());
    }
  }
  Frame rows = select_rows(frame_, selection, Blanks::refuse, record);
  for (const Selection& of_column : by_column(selection))
    check_left_out(frame_, of_column, estimates, record);
  return rows;
}

void CatchTable::read(const std::string& by, const Names& groups, const Frames& estimates, Record record) {
  const Frame rows = selected(estimates, record);
  if (!by.empty() && !rows.has(by) && groups.size() > 1)
    refuse(
        "There is an analysis for each {0}, but {1} has no column {2} to divide its catches. Add it, or "
        "choose one stock with --where '{0}={3}'.",
        by, rows.name(), in_quotes(by), groups[0]);
  if (!by.empty() && rows.usual_name(by) == "year")
    refuse("--by {} would cut the stock's history into years. Remove it.", by);
  by_ = rows.has(by) ? by : "";
  if (by_.empty()) {
    groups_[""] = read_catches(rows, reading_, record);
  } else {
    for (const auto& [group, own] : divide_rows(rows, by_)) {
      groups_[group] = read_catches(own, reading_, record);
      if (groups.empty() || contains(groups, group)) continue;
      for (const Index row : own.rows()) own.drop(row, fmt::format("of a {} without estimates", by_));
      warn(record, "unused-catches",
           "{} has catches of the {} {}, which has no estimates, so they were left out. If they are from one "
           "of the stocks, give them its name.",
           rows.name(), by_, in_quotes(group));
    }
  }
  check_unused_columns(rows, record);
}

Catches CatchTable::of_group(const std::string& group) const {
  const auto found = groups_.find(by_.empty() ? "" : group);
  if (found == groups_.end())
    give_up(
        "{} has no row whose {} is {}. Check its spelling; if none was caught, add a row with a catch of 0.",
        frame_.name(), by_, in_quotes(group));
  return found->second;
}

}  // namespace iruka::internal
