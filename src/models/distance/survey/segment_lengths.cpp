#include "models/distance/survey/segment_lengths.hpp"

#include <map>

#include "models/distance/survey/line_join.hpp"

namespace iruka::internal {
namespace {

// The lengths of a line's segments by their names, and a row with its Effort.
struct SegmentedLine {
  std::map<std::string, double> lengths;
  Index row = 0;
};

std::string texts_in(const Frame& lines, const Names& roles, Index row) {
  std::string key;
  for (const std::string& role : roles) {
    if (const std::optional<Column> column = lines.peek(role))
      key.append(column->text(row)).push_back('\x1f');
  }
  return key;
}

// Says which line is longer than its segments, if any is.
std::string find_shortfall(const Frame& lines, const SurveyOptions& options) {
  const std::optional<Column> effort = lines.peek("Effort");
  if (!effort) return {};
  const Column length = *lines.peek("segment_effort");
  const Names of_line{"Region.Label", "year", "Transect.Label", "Sample.Label"};
  const Names of_segment{"segment", options.visit};
  std::map<std::string, SegmentedLine> found;
  for (const Index row : lines.rows()) {
    SegmentedLine& line = found[texts_in(lines, of_line, row)];
    if (!length.missing(row)) line.lengths[texts_in(lines, of_segment, row)] = length.required(row, positive);
    if (!effort->missing(row)) line.row = row;
  }
  for (const auto& [name, line] : found) {
    double sum = 0;
    for (const auto& segment : line.lengths) sum += segment.second;
    if (sum < 0.99 * effort->number(line.row).value_or(0))
      return fmt::format("{}: the line is {} long, but its segments add up to {}.", effort->place(line.row),
                         effort->text(line.row), as_set(sum));
  }
  return {};
}

}  // namespace

void take_segments(const SurveyTables& tables, const SurveyOptions& options, Record record) {
  const Frame& lines = tables.lines;
  if (!lines.has("segment") || !lines.has("segment_effort")) return;
  std::string shortfall;
  try {
    shortfall = find_shortfall(lines, options);
  } catch (const Error&) {
    // Other stages can do without these columns.
    if (tables.for_surface) throw;
    return;
  }
  if (!shortfall.empty() && tables.for_surface)
    refuse(
        "{} Give every segment a row, also where nothing was seen. If some are left out on purpose, give "
        "--ignore Effort.",
        shortfall);
  if (!shortfall.empty())
    return warn(record, "effort-kept",
                "{} The whole line's effort was used. If segments were deleted with their sightings, "
                "abundance is too low: give --ignore Effort.",
                shortfall);
  const bool divides =
      !options.where.empty() || !options.by.empty() || !options.visit.empty() || options.pool_years;
  const bool joins = tables.flat() || tables.sightings.has("segment");
  if (!tables.for_surface && lines.has("Effort") && !(divides && joins)) return;
  static_cast<void>(lines.column("segment_effort"));
  static_cast<void>(lines.find("Effort"));
}

}  // namespace iruka::internal
