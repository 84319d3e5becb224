#include "models/distance/surface/input/data.hpp"

#include "base/units.hpp"
#include "models/distance/surface/input/cells.hpp"
#include "models/distance/surface/input/covariates.hpp"
#include "models/distance/surface/input/coverage.hpp"
#include "models/distance/surface/input/grid_table.hpp"
#include "models/distance/survey/platform_checks.hpp"
#include "models/distance/survey/read_survey.hpp"
#include "stage/maps/furniture.hpp"
#include "stage/tables/selection.hpp"

namespace iruka::internal::surface {
namespace {

Grid own_grid(const Data& data, const Strata& strata, const SurfaceOptions& options, Record record) {
  const Units& units = data.survey.units;
  if (data.segments.positions.empty())
    refuse("{} has no latitude and longitude, so it cannot be laid on the strata. Add them, or give --grid.",
           data.survey.name);
  if (units.effort.empty())
    refuse(
        "Areas from polygons need the survey's units. Give --distance-unit, --effort-unit and --area-unit.");
  double area = 0;
  for (const StratumShape& stratum : strata) area += stratum.area;
  const double metres = metres_in(units.effort);
  const double side = options.cell.value_or(round_step(std::sqrt(area / 5000) / metres));
  if (area / std::pow(side * metres, 2) > 500'000)
    refuse("--cell {} would make over 500,000 cells. It is in {}: give a larger one.", side, units.effort);
  record.settle("cell", side);
  Grid grid = cut_cells(strata, {mean_position(data.segments.positions)}, side * metres,
                        square_metres_in(units.area));
  note(record, "The strata were cut into {}, of {} {} a side.", count_of(grid.count, "cell"), as_set(side),
       units.effort);
  if (grid.count < 50 && !data.terms.smooths.empty())
    warn(record, "few-cells",
         "Each of so few cells takes the density at its centre for its whole area, which may be far off. "
         "Give a smaller --cell.");
  return grid;
}

// Under --by stratum, each surface is of its own stratum's cells.
void keep_own_stratum(SurveyTables& tables, Strata& strata) {
  std::erase_if(strata, [&](const StratumShape& stratum) { return stratum.name != tables.group; });
  if (tables.grid) tables.grid = tables.grid->only(rows_by_value(*tables.grid, "stratum")[tables.group]);
  if (tables.grid ? tables.grid->rows().empty() : strata.empty())
    refuse("No cell is in the stratum {}. Name the strata alike in the survey and in the grid.",
           in_quotes(tables.group));
}

void check_survey(const Survey& survey) {
  if (survey.lines.empty())
    refuse("{} has no segments. Give it the columns segment and segment_effort, or Sample.Label and Effort.",
           survey.name);
  if (survey.years().size() > 1)
    refuse(
        "{} has the years {}. Give --by year for a surface in each, or --pool-years for one of their mean.",
        survey.name, list_in_words(survey.years()));
  if (survey.own_count() + std::ssize(survey.incomplete) == 0)
    give_up("There are no sightings to fit a surface to. Use iruka bayes for an upper limit.");
}

}  // namespace

Geography read_geography(const SurveyTables& tables, const SurfaceOptions& options, Record record) {
  if (tables.grid && (!options.strata.empty() || options.cell))
    refuse(
        "--strata and --cell make a grid, and {} is one already. Give either. A grid names its strata in a "
        "column 'stratum'.",
        tables.grid->name());
  if (!tables.grid && options.strata.empty() && tables.strata.empty())
    refuse("A surface needs an area to predict over. Give --grid, or --strata with its polygons.");
  Geography geography;
  if (!options.strata.empty()) {
    geography.strata = parse_strata(read_geojson(options.strata, record), options.strata.name, record);
  } else if (!tables.strata.empty()) {
    geography.strata = parse_strata(tables.strata, options.file.name, record);
  }
  geography.land = read_land(options.land, record);
  return geography;
}

Data read_data(const SurveyTables& tables, const Geography& geography, const SurfaceOptions& options,
               Record record) {
  Data data{Terms(options), parse_formulas(options.scale, {"1"})};
  data.survey = read_survey(tables, options, {data.formulas, options.left, options.bins}, record);
  const Survey& survey = data.survey;
  check_survey(survey);
  refuse_undetected(tables.sightings, survey);
  refuse_other_platform(tables.sightings, survey, options);
  data.track_line = read_track_line(options, tables.group, record);

  const SegmentReader reader(tables);
  data.segments = reader.read(survey, data.formulas);
  const auto segment_of = [&](const Sighting& one) {
    return data.segments.of_stretch[tables.effort->stretch_of(one.row)];
  };
  for (Index i = 0, own = survey.own_count(); i < own; ++i)
    data.segment_of_sighting.push_back(segment_of(survey.sightings[i]));
  for (const Sighting& one : survey.incomplete) data.segment_of_incomplete.push_back(segment_of(one));

  SurveyTables own = tables;
  Strata strata = geography.strata;
  if (!options.by.empty() && tables.lines.usual_name(options.by) == "Region.Label")
    keep_own_stratum(own, strata);
  data.grid = own.grid ? read_grid(*own.grid, survey, record) : own_grid(data, strata, options, record);
  add_covariates(own, reader, data, record);
  if (own.grid)
    check_grid(*own.grid, data, std::ssize(tables.lines.rows()) < tables.lines.table().rows(), record);
  data.unsurveyed = unsurveyed_strata(data);
  check_coverage(data, record);
  return data;
}

}  // namespace iruka::internal::surface
