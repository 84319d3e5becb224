#include "models/distance/survey/survey_units.hpp"

#include "base/units.hpp"
#include "formats/delimited/header.hpp"
#include "stage/tables/roles.hpp"

namespace iruka::internal {

std::string unit_for(const std::vector<const Frame*>& frames, const Names& roles, const std::string& given,
                     const Names& known, std::string_view flag) {
  std::string unit = given;
  std::string source = fmt::format("{} {}", flag, given);
  for (const Frame* frame : frames) {
    for (const std::string& role : roles) {
      const std::optional<Column> column = frame->peek(role);
      if (!column || header_qualifier(column->name()).empty() || frame->role_of(*column).empty()) continue;
      const std::string header = in_quotes(column->name());
      const std::string stated = unit_named(header_qualifier(column->name()));
      if (has_multiplier(column->name()) || says_percent(column->name()))
        refuse(
            "{}: the header {} scales its values, which iruka does not apply. Write the values in full, and "
            "correct the header.",
            frame->name(), header);
      if (given.empty() && !contains(known, stated))
        refuse("{}: the unit in the header {} is not known. Give {}.", frame->name(), header, flag);
      if (!contains(known, stated)) continue;
      if (!unit.empty() && stated != unit)
        refuse("{}: the header {} contradicts {}. Correct one of them.", frame->name(), header, source);
      unit = stated;
      source = "the header " + header;
    }
  }
  return unit;
}

void read_units(const SurveyTables& tables, const SurveyOptions& options, Survey& survey, Record record) {
  Units& units = survey.units;
  units.distance = unit_for({&tables.sightings}, {"distance", "radial", "distbegin", "distend"},
                            options.distance_unit, length_units(), "--distance-unit");
  if (!survey.lines.empty())
    units.effort = unit_for({&tables.lines}, {"Effort", "segment_effort"}, options.effort_unit,
                            length_units(), "--effort-unit");
  if (!survey.lines.empty())
    units.area = unit_for({&tables.lines, tables.regions ? &*tables.regions : &tables.lines}, {"Area"},
                          options.area_unit, area_units(), "--area-unit");
  warn_unused(record,
              {{"effort-unit", !options.effort_unit.empty() && survey.lines.empty()},
               {"area-unit", !options.area_unit.empty() && survey.lines.empty()}},
              survey.name + " has no lines");
  if ((units.distance + units.effort + units.area).empty()) {
    if (!survey.lines.empty())
      note(record, "No units were given, so distance, effort and area are taken to agree.");
    return;
  }
  Names missing;
  if (units.distance.empty()) missing.emplace_back("--distance-unit");
  if (units.effort.empty() && !survey.lines.empty()) missing.emplace_back("--effort-unit");
  if (units.area.empty() && survey.has_area) missing.emplace_back("--area-unit");
  if (!missing.empty()) refuse("Some units are given, but not all. Add {}.", list_in_words(missing));
  if (units.area.empty() && !units.effort.empty()) units.area = units.effort + "2";
}

}  // namespace iruka::internal
