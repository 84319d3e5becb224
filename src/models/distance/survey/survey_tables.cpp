#include "models/distance/survey/survey_tables.hpp"

#include "stage/handoff/segment_table.hpp"
#include "stage/tables/position_columns.hpp"

namespace iruka::internal {
namespace {

Schema survey_schema() {
  return with_positions({{"Region.Label", "stratum", "block", "region"},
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
                         {"detected"},
                         {"segment"},
                         {"segment_effort"}});
}

// The headers gain their units, which the options may then repeat but not contradict.
Frame frame_of(SegmentTable table, const std::string& name, TableOptions options, Record record) {
  warn_unused(record,
              {{"columns", !options.columns.empty()},
               {"encoding", !options.encoding.empty()},
               {"decimal", !options.decimal.empty()}},
              name + " is a result");
  options.columns.clear();
  for (const std::string role : {"Area", "Effort", "segment_effort", "distance"}) {
    const std::size_t end = table.csv.find('\n');
    const std::size_t at = (table.csv.substr(0, end) + ",").find("," + role + ",");
    if (at < end)
      table.csv.insert(at + 1 + role.size(), fmt::format(" ({}{})", table.unit, role == "Area" ? "²" : ""));
  }
  return parse_handed_frame(table.csv, name, options, survey_schema());
}

}  // namespace

SurveyTables open_tables(const SurveyOptions& options, Record record) {
  const SegmentTable cut =
      is_result(options.file) ? read_segment_table(options.file, record) : SegmentTable();
  const Frame sightings = cut.csv.empty() ? read_frame(options.file, options, survey_schema(), record)
                                          : frame_of(cut, options.file.name, options, record);
  const auto further = [&](const Input& file, const std::string& sheet, const char* sheet_option) {
    return read_further_frame(file, sheet, sheet_option, options.file, options, survey_schema(), record);
  };
  const Frame lines = further(options.effort, options.effort_sheet, "effort-sheet").value_or(sightings);
  return {.sightings = sightings,
          .lines = lines,
          .regions = further(options.regions, options.regions_sheet, "regions-sheet"),
          .strata = cut.strata};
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
