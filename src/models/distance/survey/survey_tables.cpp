#include "models/distance/survey/survey_tables.hpp"

#include "base/formula.hpp"
#include "base/units.hpp"
#include "models/distance/survey/design_checks.hpp"
#include "models/distance/survey/survey_selection.hpp"
#include "models/distance/survey/unused_columns.hpp"
#include "stage/tables/account.hpp"
#include "stage/tables/selection.hpp"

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

void check_truncation(const std::string& text) {
  const bool share = text.ends_with('%');
  const double value = parse_number(trim(text.substr(0, text.size() - (share ? 1 : 0)))).value_or(-1);
  if (share ? value < 0 || value >= 100 : value <= 0)
    refuse("--truncation is {}, but must be a distance above 0, or a share to drop such as 5%.",
           in_quotes(text));
}

// From a file of its own, or from another sheet of the sightings' workbook.
std::optional<Frame> open_further(const Input& file, const std::string& sheet, const char* sheet_option,
                                  const SurveyOptions& options, Result& result) {
  if (file.empty() && sheet.empty()) return std::nullopt;
  TableOptions reading = options;
  reading.sheet = sheet;
  reading.columns.clear();
  Frame frame = read_frame(file.empty() ? options.file : file, reading, survey_schema(), result);
  warn_unused(result, {{sheet_option, !sheet.empty() && !frame.is_workbook()}},
              frame.name() + " is not a workbook");
  return frame;
}

SurveyTables open_tables(const SurveyOptions& options, Result& result) {
  const Frame sightings = read_frame(options.file, options, survey_schema(), result);
  const Frame lines =
      open_further(options.effort, options.effort_sheet, "effort-sheet", options, result).value_or(sightings);
  return {sightings, lines,
          open_further(options.regions, options.regions_sheet, "regions-sheet", options, result)};
}

Frames frames_of(const SurveyTables& tables) {
  Frames frames{&tables.sightings};
  if (!tables.flat()) frames.push_back(&tables.lines);
  if (tables.regions) frames.push_back(&*tables.regions);
  return frames;
}

Result analyse_groups(const SurveyTables& selected, const SurveyOptions& options, Result common,
                      const std::function<void(const SurveyTables&, Result&)>& analyse) {
  const SurveyGroups groups(selected, options, common);
  warn_unused(common, {{"pool-detection", options.pool_detection && groups.names().size() < 2}},
              "there is only one group");
  return for_each_group(std::move(common), label_name(options.by), groups.names(),
                        [&](const std::string& name) {
                          Result group;
                          until_checked(options, [&] { analyse(groups.tables_of(name), group); });
                          return group;
                        });
}

}  // namespace

void declare_survey(OptionSet& set, SurveyOptions& options, Names keys) {
  set.add("file", &options.file, "FILE",
          "The table of sightings, with their lines unless --effort gives those")
      .positional();
  set.add("effort", &options.effort, "FILE", "A separate table of lines");
  set.add("effort-sheet", &options.effort_sheet, "NAME", "The workbook's sheet of lines");
  set.add("regions", &options.regions, "FILE", "A separate table of the strata and their areas");
  set.add("regions-sheet", &options.regions_sheet, "NAME", "The workbook's sheet of strata");
  set.add("visit", &options.visit, "COLUMN", "Tells the visits to a line apart, where Effort is one visit's");
  set.add("pool-years", &options.pool_years, "", "Effort covers all years, and year is an ordinary column");
  set.add("pool-detection", &options.pool_detection, "", "One detection function for all groups of --by");
  set.add("total", &options.total, "HOW",
          "The total of the strata; mean is for repeats of one area (default sum)")
      .one_of({"sum", "mean"});
  set.add("distance-unit", &options.distance_unit, "UNIT", "The unit of distances").one_of(length_units());
  set.add("effort-unit", &options.effort_unit, "UNIT", "The unit of effort").one_of(length_units());
  set.add("area-unit", &options.area_unit, "UNIT", "The unit of areas").one_of(area_units());
  set.add("key", &options.key, "KEY", "The key function; without it hn and hr are compared")
      .one_of(std::move(keys))
      .comma_separated();
  set.add("scale", &options.scale, "FORMULA", "Covariates of the scale; repeat to compare")
      .checked_by(parse_formula);
  set.add("truncation", &options.truncation, "W",
          "Drop sightings beyond W, or the farthest share as in 5% (default none)")
      .checked_by(check_truncation);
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

Result analyse_survey(const SurveyOptions& options,
                      const std::function<void(const SurveyTables&, Result&)>& analyse) {
  Result result;
  const SurveyTables all = open_tables(options, result);
  check_named_columns(frames_of(all), options);
  refuse_point_columns(all);
  const SurveyTables selected = select_survey(all, options, result);
  check_design(selected, options, result);
  if (options.by.empty()) {
    warn_unused(result, {{"pool-detection", options.pool_detection}}, "there is no --by");
    until_checked(options, [&] { analyse(selected, result); });
  } else {
    result = analyse_groups(selected, options, std::move(result), analyse);
  }
  warn_of_unused_columns(selected, options, result);
  close_accounts(frames_of(all), options, result);
  if (options.total.empty()) Record(result).settle("total", "sum");
  return result;
}

}  // namespace iruka::internal
