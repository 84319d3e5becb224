#include "stage/tables/selection.hpp"

#include "formats/text/dates.hpp"
#include "formats/text/labels.hpp"
#include "stage/record/check.hpp"

namespace iruka::internal {
namespace {

constexpr const char* selecting = "selection";

int order_of(double cell, double value) { return cell < value ? -1 : cell > value ? 1 : 0; }

// Only a whole date with one reading.
std::optional<double> time_of(std::string_view text) {
  const DateReadings date = parse_date(text);
  if (parse_number(text) || !(date.day_first || date.month_first) ||
      (date.day_first && date.month_first && date.day_first != date.month_first))
    return std::nullopt;
  return in_years(*date.either());
}

bool is_equal(const Column& column, Index row, const std::string& value) {
  if (same_value(column.text(row), value)) return true;
  // A table that was made in memory may keep its accents apart.
  if (column.text(row).size() > value.size() && composed(column.text(row)) == value) return true;
  const std::optional<double> number = parse_number(value);
  // The cell may have a decimal comma.
  return number && !parse_number(column.text(row)) && read_number(column.text(row)).with_comma &&
         column.number(row) == number;
}

bool holds(const Condition& condition, const Column& column, Index row) {
  if (!condition.orders()) return condition.holds_for(is_equal(column, row, condition.value) ? 0 : 1);
  if (const std::optional<double> value = parse_number(condition.value))
    return condition.holds_for(order_of(
        column.text(row).ends_with('%') ? column.fraction(row, any_number).value_or(0) : column.required(row),
        *value));
  const std::optional<double> value = time_of(condition.value);
  if (!value)
    refuse(
        "--where {} compares with {}, which must be a number with a decimal point, or a date as YYYY-MM-DD.",
        condition.text(), in_quotes(condition.value));
  const std::optional<double> time = time_of(column.text(row));
  if (!time)
    column.reject(row, "{} is not a date with one reading, which --where {} needs. Write it as YYYY-MM-DD.",
                  in_quotes(column.text(row)), condition.text());
  return condition.holds_for(order_of(*time, *value));
}

// In a column that only ticks some rows, as with "poor", an empty cell is not that.
bool excludes_ticks(const Frame& frame, const Selection& conditions) {
  const auto is_unequal = [](const Condition& one) { return one.test == Condition::Test::unequal; };
  if (!std::all_of(conditions.begin(), conditions.end(), is_unequal)) return false;
  const Names values = frame.values(conditions[0].column);
  return values.size() == 1 && same_value(values[0], conditions[0].value);
}

}  // namespace

void check_selection(const Frame& frame, const Selection& selection, Record record) {
  for (const Condition& condition : selection) {
    const Column column = frame.column(condition.column, selecting);
    if (condition.orders()) continue;
    const Names values = frame.values(condition.column);
    const auto has_it = [&](Index row) {
      return !column.missing(row) && is_equal(column, row, condition.value);
    };
    if (std::any_of(frame.rows().begin(), frame.rows().end(), has_it)) continue;
    const std::string hint = suggest(condition.value, values);
    const std::string absence = fmt::format("no row has {} in the column {}", in_quotes(condition.value),
                                            in_quotes(condition.column));
    // A value to leave out may well be absent, but not if it is only misspelt.
    const auto is_respelt = [&](const std::string& value) {
      return spelling_key(value) == spelling_key(condition.value);
    };
    if (condition.test == Condition::Test::equal || std::any_of(values.begin(), values.end(), is_respelt))
      refuse("{}: {}. {}", frame.name(), absence, hint);
    warn(record, "unused-option", "--where {} has no effect: {}. {}", condition.text(), absence, hint);
  }
}

Selected apply_selection(const Frame& frame, const Selection& selection) {
  const std::vector<Selection> groups = by_column(selection);
  std::vector<Column> columns;
  for (const Selection& group : groups) columns.push_back(frame.column(group[0].column, selecting));
  std::vector<bool> blanks_pass;
  for (const Selection& group : groups) blanks_pass.push_back(excludes_ticks(frame, group));
  Selected selected;
  for (const Index row : frame.rows()) {
    const Selection* blank = nullptr;
    bool allowed = true;
    for (std::size_t c = 0; c < columns.size() && allowed; ++c) {
      if (columns[c].missing(row)) {
        if (!blanks_pass[c]) blank = &groups[c];
      } else {
        allowed = allows(groups[c], [&](const Condition& one) { return holds(one, columns[c], row); });
      }
    }
    (!allowed           ? selected.refused
     : blank != nullptr ? selected.blank[blank->front().column]
                        : selected.kept)
        .push_back(row);
  }
  return selected;
}

std::string left_out_by(const Selection& selection) { return "left out by --where " + describe(selection); }

std::map<std::string, std::vector<Index>> rows_by_value(const Frame& frame, const std::string& column) {
  const Column values = frame.column(column, "groups");
  static_cast<void>(frame.values(column));  // refuses two spellings of one value
  std::map<std::string, std::vector<Index>> groups;
  for (const Index row : frame.rows())
    groups[std::string(values.missing(row) ? "" : values.text(row))].push_back(row);
  return groups;
}

Frame select_rows(const Frame& frame, const Selection& selection, Blanks blanks, Record record) {
  if (selection.empty()) return frame;
  check_selection(frame, selection, record);
  Selected selected = apply_selection(frame, selection);
  const std::string reason = left_out_by(selection);
  for (const Index row : selected.refused) frame.drop(row, reason);
  for (const auto& [name, rows] : selected.blank) {
    const Column column = frame.column(name);
    if (blanks == Blanks::refuse)
      column.reject(
          rows[0],
          "there is no value, so --where cannot tell whether the row belongs. Fill it in on every row.");
    for (const Index row : rows) frame.drop(row, "without a value of " + name);
    warn(record, "unlabelled-sightings",
         "{} no {} and were left out, the first in row {}. Fill that column in if they belong here.",
         count_of(std::ssize(rows), "row had", "rows had"), in_quotes(name), column.row_number(rows[0]));
  }
  if (selected.kept.empty()) refuse("{}: no row has {}. Check --where.", frame.name(), describe(selection));
  return frame.only(std::move(selected.kept));
}

std::map<std::string, Frame> divide_rows(const Frame& frame, const std::string& by) {
  std::map<std::string, Frame> groups;
  for (auto& [value, rows] : rows_by_value(frame, by)) {
    if (value.empty()) static_cast<void>(frame.column(by).label(rows[0]));
    groups.emplace(value, frame.only(std::move(rows)));
  }
  return groups;
}

Result analyse_rows(const Frame& selected, const TableOptions& options, Result common,
                    const std::function<void(const Frame&, const std::string&, Result&)>& analyse) {
  if (options.by.empty()) {
    until_checked(options,
                  [&] { analyse(selected, selected_group(parse_selection(options.where)), common); });
    return common;
  }
  const std::map<std::string, Frame> groups = divide_rows(selected, options.by);
  return for_each_group(std::move(common), label_name(options.by), selected.values(options.by),
                        [&](const std::string& value) {
                          Result result;
                          until_checked(options, [&] { analyse(groups.at(value), value, result); });
                          return result;
                        });
}

}  // namespace iruka::internal
