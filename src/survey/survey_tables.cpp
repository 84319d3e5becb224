#include "survey/survey_tables.hpp"

#include "core/formula.hpp"
#include "core/units.hpp"
#include "io/selection.hpp"

namespace iruka {
namespace {

Schema survey_schema() {
  return {{"Region.Label", "stratum", "block", "region"},
          {"Area"},
          {"Sample.Label", "transect", "line"},
          {"Effort"},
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

// A column that lines have too may describe the effort, which a selection leaves whole.
void warn_if_effort_differs(const SurveyTables& all, const std::string& name, const std::string& value,
                            Result& result) {
  const std::optional<Column> column = all.lines.find(name);
  if (!column) return;
  const auto is_sighting = sighting_test(all.sightings);
  for (const Index row : all.lines.rows()) {
    if ((all.flat() && is_sighting(row)) || column->missing(row) || same_value(column->text(row), value))
      continue;
    warn(result, "effort-kept",
         "Only sightings were selected by {}; all effort was kept, though lines such as row {} have another "
         "value. If it describes the lines, put those to be used in a file of their own.",
         in_quotes(name), column->row_number(row));
    return;
  }
}

bool divides_effort(const SurveyTables& tables, const std::string& name) {
  return tables.lines.find(name) &&
         contains(Names{"Region.Label", "year", "Sample.Label"}, tables.lines.usual_name(name));
}

SurveyTables select(const SurveyTables& all, const Labels& selection, Result& result) {
  Labels of_lines;
  Labels of_sightings;
  for (const auto& condition : selection) {
    const bool effort = divides_effort(all, condition.first);
    if (effort) of_lines.push_back(condition);
    if (!effort || all.sightings.find(condition.first)) of_sightings.push_back(condition);
    if (!effort) warn_if_effort_differs(all, condition.first, condition.second, result);
  }
  check_selection(all.lines, of_lines);
  // A sighting without the value would vanish from every group unseen.
  const auto is_sighting = sighting_test(all.sightings);
  for (const auto& condition : of_sightings) {
    if (!contains(of_lines, condition)) check_selection(all.sightings, {condition});
    const Column column = all.sightings.column(condition.first);
    const auto unlabelled = std::count_if(all.sightings.rows().begin(), all.sightings.rows().end(),
                                          [&](Index row) { return column.missing(row) && is_sighting(row); });
    if (unlabelled > 0)
      warn(result, "unlabelled-sightings",
           "{} had no {} and were left out. Fill that column in if they belong here.",
           count_of(unlabelled, "sighting"), in_quotes(condition.first));
  }
  return {all.sightings.where(of_sightings), all.lines.where(of_lines),
          selection.size() == 1 ? selection[0].second : ""};
}

}  // namespace

void declare_survey(OptionSet& set, SurveyOptions& options, Names keys) {
  set.add("file", &options.file, "FILE",
          "The table of sightings, with their lines unless --effort gives those")
      .positional();
  set.add("effort", &options.effort, "FILE", "A separate table of lines");
  set.add("effort-sheet", &options.effort_sheet, "NAME", "The workbook's sheet of lines");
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
    if (std::optional<Column> column = sightings.find(name)) columns.push_back(*std::move(column));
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
  const Frame sightings = read_frame(options.file, options, survey_schema(), result);
  TableOptions of_lines = options;
  of_lines.sheet = options.effort_sheet;
  of_lines.columns.clear();
  const bool flat = options.effort.empty() && options.effort_sheet.empty();
  const SurveyTables all{sightings, flat ? sightings
                                         : read_frame(options.effort.empty() ? options.file : options.effort,
                                                      of_lines, survey_schema(), result)};
  check_renames({&all.sightings, &all.lines}, options);
  warn_unused_format(result, options, {&all.sightings, &all.lines});

  warn_unused(result, {{"effort-sheet", !options.effort_sheet.empty() && !all.lines.is_workbook()}},
              all.lines.name() + " is not a workbook");

  const SurveyTables selected = select(all, parse_pairs(options.where), result);
  if (options.by.empty()) {
    analyse(selected, result);
    return result;
  }
  const Frame& divided = divides_effort(all, options.by) ? selected.lines : selected.sightings;
  return for_each_group(std::move(result), label_name(options.by), divided.values(options.by),
                        [&](const std::string& value) {
                          Result group;
                          analyse(select(selected, {{options.by, value}}, group), group);
                          return group;
                        });
}

}  // namespace iruka
