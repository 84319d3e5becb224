#include "models/distance/surface/data.hpp"

#include "base/units.hpp"
#include "models/distance/surface/cells.hpp"
#include "models/distance/surface/grid_table.hpp"
#include "models/distance/surface/segment_sites.hpp"
#include "models/distance/survey/read_survey.hpp"
#include "stage/maps/furniture.hpp"
#include "stage/tables/position_columns.hpp"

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

// Gives the segments and the grid each covariate of the terms.
class CovariateReader {
 public:
  CovariateReader(const SurveyTables& tables, const SegmentReader& reader, Data& data)
      : tables_(tables), reader_(reader), data_(data) {
    const auto has_plane = [](const Frame& frame) { return frame.has("x") && frame.has("y"); };
    own_plane_ = has_plane(tables.lines) && tables.grid && has_plane(*tables.grid);
    has_positions_ = !data.segments.positions.empty() && !data.grid.positions.empty();
    if (has_positions_) projection_ = {mean_position(data.segments.positions)};
  }

  void read(Record record) {
    for (const std::string& name : data_.terms.all.columns()) {
      const std::string role = tables_.lines.usual_name(name);
      const bool projected = (fold_name(name) == "x" || fold_name(name) == "y") && !own_plane_;
      if (projected || role == "latitude" || role == "longitude") {
        add_from_positions(name, projected ? fold_name(name) : role);
      } else {
        data_.segments.covariates.push_back(reader_.required(data_.terms.all, name));
        data_.grid.covariates.push_back(of_cells(data_.segments.covariates.back()));
      }
      if (projected && fold_name(name) == "x")
        note(record, "x and y are {} east and north of {}, in the azimuthal equidistant projection.",
             plane_unit(), position_text(projection_.centre));
    }
    if (own_plane_ && !has_positions_) add_planes();
  }

 private:
  [[nodiscard]] std::string plane_unit() const {
    return data_.survey.units.effort.empty() ? "km" : data_.survey.units.effort;
  }

  void add_from_positions(const std::string& name, const std::string& role) {
    if (!has_positions_)
      refuse("The surface needs {}, so {} and {} must both have latitude and longitude{}.", in_quotes(name),
             tables_.lines.name(), data_.grid.name, role.size() == 1 ? ", or both x and y" : "");
    const double metres = metres_in(plane_unit());
    for (Sites* sites : std::array<Sites*, 2>{&data_.segments, &data_.grid}) {
      std::vector<Location>& flat = sites == &data_.grid ? flat_cells_ : flat_segments_;
      for (std::size_t i = flat.size(); i < sites->positions.size() && role.size() == 1; ++i)
        flat.push_back(projection_.forward(sites->positions[i]));
      Covariate& covariate = sites->covariates.emplace_back(Covariate{name});
      for (Index i = 0; i < sites->count; ++i) {
        const Location at = role.size() == 1
                                ? between({}, flat[i], 1 / metres)
                                : Location{longitude_near(sites->positions[i].x, projection_.centre.x),
                                           sites->positions[i].y};
        covariate.values.push_back(role == "x" || role == "longitude" ? at.x : at.y);
      }
    }
  }

  [[nodiscard]] Covariate as_in_grid(const std::string& name) const {
    const Grid& grid = data_.grid;
    if (tables_.lines.usual_name(name) == "Region.Label" && !tables_.grid)
      return {name, {grid.strata.begin(), grid.strata.end()}, grid.stratum_names};
    if (!tables_.grid)
      refuse("Cells cut from the strata have no {}. Give a --grid that has it, or use only x and y.",
             in_quotes(name));
    if (!tables_.grid->has(name))
      refuse(
          "{} has no column {}, so density cannot be predicted. Add it; or, if it bears on detection and not "
          "on density, move it to --scale.",
          grid.name, in_quotes(name));
    const Column column = tables_.grid->column(name);
    for (const Index row : tables_.grid->rows()) static_cast<void>(column.label(row));
    return read_covariate(*tables_.grid, {data_.terms.all}, name, tables_.grid->rows());
  }

  [[nodiscard]] Covariate of_cells(const Covariate& of_segments) const {
    const Covariate written = as_in_grid(of_segments.name);
    Covariate covariate = recoded(written, of_segments, is_factor({data_.terms.linear}, written.name));
    for (std::size_t cell = 0; cell < covariate.values.size(); ++cell) {
      if (std::isnan(covariate.values[cell]))
        give_up(
            "Some cells have {} as their {}, but no segment has, so their density is unknown. Merge the "
            "levels, or leave those cells out.",
            in_quotes(written.text(written.values[cell])), in_quotes(written.name));
    }
    return covariate;
  }

  // For the maps.
  void add_planes() {
    const Formula both = parse_formula("x + y");
    const auto zip = [](const Covariate& x, const Covariate& y, Sites& sites) {
      for (Index i = 0; i < sites.count; ++i) sites.plane.push_back({x.values[i], y.values[i]});
    };
    zip(reader_.required(both, "x"), reader_.required(both, "y"), data_.segments);
    zip(as_in_grid("x"), as_in_grid("y"), data_.grid);
  }

  const SurveyTables& tables_;
  const SegmentReader& reader_;
  Data& data_;
  bool own_plane_, has_positions_;
  Projection projection_;
  std::vector<Location> flat_segments_, flat_cells_;
};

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

  data.grid = tables.grid ? read_grid(*tables.grid, survey, record)
                          : own_grid(data, geography.strata, options, record);
  CovariateReader(tables, reader, data).read(record);
  if (tables.grid)
    check_grid(*tables.grid, data.grid, survey, std::ssize(tables.lines.rows()) < tables.lines.table().rows(),
               record);
  return data;
}

}  // namespace iruka::internal::surface
