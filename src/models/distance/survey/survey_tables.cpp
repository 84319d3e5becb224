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

}  // namespace

SurveyTables open_tables(const SurveyOptions& options, Record record) {
  const Frame sightings = read_frame(options.file, options, survey_schema(), record);
  const auto further = [&](const Input& file, const std::string& sheet, const char* sheet_option) {
    return read_further_frame(file, sheet, sheet_option, options.file, options, survey_schema(), record);
  };
  const Frame lines = further(options.effort, options.effort_sheet, "effort-sheet").value_or(sightings);
  return {sightings, lines, further(options.regions, options.regions_sheet, "regions-sheet")};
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
