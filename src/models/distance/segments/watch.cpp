#include "models/distance/segments/watch.hpp"

#include <unordered_map>

#include "formats/text/clock.hpp"
#include "formats/text/labels.hpp"

namespace iruka::internal::segments {
namespace {

bool is_number(std::string_view cell) {
  const NumberReadings readings = read_number(cell);
  return readings.with_point || readings.with_comma;
}

std::vector<bool> read_effort(const Frame& frame) {
  const Column effort = frame.column("effort");
  std::vector<bool> on;
  std::string_view last;
  for (const Index row : frame.rows()) {
    const std::string_view cell = effort.text(row);
    const std::optional<bool> value =
        !on.empty() && cell == last ? std::optional<bool>(on.back()) : on_or_off(effort.label(row));
    if (!value) effort.reject(row, "{} must be on or off, or 1 or 0. Correct it.", in_quotes(cell));
    on.push_back(*value);
    last = cell;
  }
  return on;
}

// A row off effort is given no value, so it may hold anything.
template <class Read>
std::vector<double> values_on_effort(const Frame& frame, const Column& column, const std::vector<bool>& on,
                                     const Read& read) {
  std::vector<double> values(on.size(), NAN);
  for (std::size_t i = 0; i < on.size(); ++i) {
    const Index row = frame.rows()[i];
    if (!on[i]) continue;
    const bool repeats = i > 0 && on[i - 1] && column.text(row) == column.text(frame.rows()[i - 1]);
    values[i] = repeats ? values[i - 1] : read(row);
  }
  return values;
}

Covariate read_words(const Frame& frame, const Column& column, const std::vector<bool>& on, bool labels) {
  Covariate words{column.name()};
  std::unordered_map<std::string_view, std::size_t> levels;
  std::vector<Index> first_rows;
  words.values = values_on_effort(frame, column, on, [&](Index row) -> double {
    if (!labels && column.missing(row)) return NAN;
    const auto [level, is_new] = levels.try_emplace(column.label(row), levels.size());
    if (is_new) words.levels.emplace_back(column.text(row));
    if (is_new) first_rows.push_back(row);
    return static_cast<double>(level->second);
  });
  if (labels) check_spellings(column, first_rows);
  return words;
}

Covariate read_condition(const Frame& frame, const Column& column, const std::vector<bool>& on) {
  Index first_word = -1;
  const std::vector<double> kinds = values_on_effort(frame, column, on, [&](Index row) -> double {
    if (column.missing(row)) return NAN;
    if (is_number(column.text(row))) return 1;
    if (first_word < 0) first_word = row;
    return 0;
  });
  if (first_word < 0)
    return {column.name(),
            values_on_effort(frame, column, on, [&](Index row) { return column.number(row).value_or(NAN); })};
  if (std::count(kinds.begin(), kinds.end(), 1) > 4 * std::count(kinds.begin(), kinds.end(), 0))
    column.reject(first_word,
                  "{} is not a number, though most of the column is. Correct it, or --ignore the column.",
                  in_quotes(column.text(first_word)));
  return read_words(frame, column, on, false);
}

Covariate lines_by_day(const Instants& times) {
  Covariate days{"line"};
  double last = NAN;
  for (const double seconds : times.seconds) {
    const double day = std::floor((seconds + times.ahead) / seconds_in_day);
    if (day != std::exchange(last, day)) days.levels.push_back(day_text(day * seconds_in_day));
    days.values.push_back(static_cast<double>(days.levels.size() - 1));
  }
  return days;
}

// Spells are on effort unless a column `effort` says otherwise, so one that says so under another name must
// not pass.
void refuse_unnamed_effort(const Frame& frame) {
  for (const Column& column : frame.unused()) {
    const bool hinted =
        has_word(column.name(), split("status state effort search searching on off active", ' '));
    for (const Index row : frame.rows()) {
      if (hinted ? on_or_off(column.text(row)) == false
                 : contains(Names{"off", "offeffort"}, fold_name(column.text(row))))
        column.reject(row,
                      "{} seems to mean off effort, but the spell would count. Give --column 'effort={}', or "
                      "--ignore the column.",
                      in_quotes(column.text(row)), column.name());
    }
  }
}

}  // namespace

std::optional<bool> on_or_off(std::string_view cell) {
  const std::string word = fold_name(cell);
  const std::optional<double> number = parse_number(cell);
  if (number ? number == 1.0 : contains(Names{"on", "oneffort", "true", "t", "yes", "y"}, word)) return true;
  if (number ? number == 0.0 : contains(Names{"off", "offeffort", "false", "f", "no", "n"}, word))
    return false;
  return std::nullopt;
}

Watch read_watch(const Frame& frame, const Instants& times, bool may_lack) {
  const bool all_on = may_lack && !frame.has("effort");
  if (all_on) refuse_unnamed_effort(frame);
  Watch watch{all_on ? std::vector(frame.rows().size(), true) : read_effort(frame)};
  const std::optional<Column> line = frame.find("line");
  watch.line = line ? read_words(frame, *line, watch.on, true) : lines_by_day(times);
  for (const Column& column : frame.unused()) {
    if (column.name().empty()) continue;
    Covariate condition = read_condition(frame, column, watch.on);
    if (std::all_of(condition.values.begin(), condition.values.end(),
                    [](double value) { return std::isnan(value); }))
      continue;
    if (frame.usual_name(column.name()) == "year") condition.name = "year";
    frame.take(column, "condition");
    watch.conditions.push_back(std::move(condition));
  }
  return watch;
}

}  // namespace iruka::internal::segments
