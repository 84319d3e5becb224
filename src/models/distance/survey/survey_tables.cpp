#include "models/distance/survey/survey_tables.hpp"

namespace iruka::internal {
namespace {

Schema survey_schema() {
  return {{"Region.Label", "stratum", "block", "region"},
          {"Area"},
          {"Sample.Label", "transect", "line"},
          {"Transect.Label"},
          {"Effort"},
          {"Sample.Fraction"},
          {"year"},
          {"distance"},
          {"size"},
          {"object"},
          {"radial"},
          {"angle"},
          {"distbegin"},
          {"distend"},
          {"observer"},
          {"detected"}};
}

// From a file of its own, or from another sheet of the sightings' workbook.
std::optional<Frame> open_further(const Input& file, const std::string& sheet, const char* sheet_option,
                                  const SurveyOptions& options, Record record) {
  if (file.empty() && sheet.empty()) return std::nullopt;
  TableOptions reading = options;
  reading.sheet = sheet;
  reading.columns.clear();
  Frame frame = read_frame(file.empty() ? options.file : file, reading, survey_schema(), record);
  warn_unused(record, {{sheet_option, !sheet.empty() && !frame.is_workbook()}},
              frame.name() + " is not a workbook");
  return frame;
}

}  // namespace

SurveyTables open_tables(const SurveyOptions& options, Record record) {
  const Frame sightings = read_frame(options.file, options, survey_schema(), record);
  const Frame lines =
      open_further(options.effort, options.effort_sheet, "effort-sheet", options, record).value_or(sightings);
  return {sightings, lines,
          open_further(options.regions, options.regions_sheet, "regions-sheet", options, record)};
}

std::function<bool(Index)> sighting_test(const Frame& sightings) {
  std::vector<Column> columns;
  for (const char* name : {"distance", "radial", "distend"}) {
    if (std::optional<Column> column = sightings.peek(name)) columns.push_back(*std::move(column));
  }
  if (columns.empty()) static_cast<void>(sightings.column("distance"));
  return [columns](Index row) {
    return std::any_of(columns.begin(), columns.end(),
                       [&](const Column& column) { return !column.missing(row); });
  };
}

}  // namespace iruka::internal
