#include "models/distance/survey/options.hpp"

#include "base/formula.hpp"
#include "base/units.hpp"
#include "stage/maps/land.hpp"

namespace iruka::internal {
namespace {

void check_truncation(const std::string& text) {
  const bool share = text.ends_with('%');
  const double value = parse_number(trim(text.substr(0, text.size() - (share ? 1 : 0)))).value_or(-1);
  if (share ? value < 0 || value >= 100 : value <= 0)
    refuse("--truncation is {}, but must be a distance above 0, or a share to drop such as 5%.",
           in_quotes(text));
}

}  // namespace

void declare_survey(OptionSet& set, SurveyOptions& options, Names keys, Areas areas) {
  set.add("file", &options.file, "FILE",
          "The table of sightings, with their lines unless --effort gives those")
      .positional()
      .from({"segments"})
      .asked_as("Sightings");
  set.add("effort", &options.effort, "FILE", "A separate table of lines");
  set.add("effort-sheet", &options.effort_sheet, "SHEET", "The workbook's sheet of lines");
  if (areas == Areas::of_survey) {
    set.add("regions", &options.regions, "FILE", "A separate table of the strata and their areas");
    set.add("regions-sheet", &options.regions_sheet, "SHEET", "The workbook's sheet of strata");
  }
  set.add("visit", &options.visit, "COLUMN", "Tells the visits to a line apart, where Effort is one visit's");
  set.add("pool-years", &options.pool_years, "", "Effort covers all years, and year is an ordinary column");
  set.add("pool-detection", &options.pool_detection, "", "One detection function for all groups of --by");
  if (areas == Areas::of_survey) {
    set.add("total", &options.total, "HOW",
            "The total of the strata; mean is for repeats of one area (default sum)")
        .one_of({"sum", "mean"});
  }
  set.add("distance-unit", &options.distance_unit, "UNIT", "The unit of distances")
      .one_of(length_units())
      .asked_as("Unit of distances");
  set.add("effort-unit", &options.effort_unit, "UNIT", "The unit of effort")
      .one_of(length_units())
      .asked_as("Unit of effort");
  set.add("area-unit", &options.area_unit, "UNIT", "The unit of areas")
      .one_of(area_units())
      .asked_as("Unit of areas");
  set.add("key", &options.key, "KEY", "The key function; without it hn and hr are compared")
      .one_of(std::move(keys))
      .comma_separated();
  set.add("scale", &options.scale, "FORMULA", "Covariates of the scale; repeat to compare")
      .checked_by(parse_formula);
  set.add("truncation", &options.truncation, "W",
          "Drop sightings beyond W, or the farthest share as in 5% (default none)")
      .checked_by(check_truncation)
      .asked_as("Truncation distance");
  declare_land(set, options.land);
}

}  // namespace iruka::internal
