#include "models/distance/surface/input/covariates.hpp"

#include "base/units.hpp"
#include "formats/delimited/header.hpp"
#include "models/distance/survey/read_survey.hpp"
#include "numerics/geography/earth.hpp"
#include "stage/tables/codes.hpp"
#include "stage/tables/position_columns.hpp"

namespace iruka::internal::surface {
namespace {

void refuse_other_unit(const Column& of_segments, const Column& of_cells) {
  const auto unit = [](const Column& column) {
    const std::string stated = header_qualifier(column.name());
    return unit_named(stated).empty() ? fold_name(stated) : unit_named(stated);
  };
  if (!unit(of_segments).empty() && !unit(of_cells).empty() && unit(of_segments) != unit(of_cells))
    refuse("The segments have {}, but the grid has {}. Give both in one unit.", in_quotes(of_segments.name()),
           in_quotes(of_cells.name()));
}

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
    refuse_other_unit(tables_.lines.column(name), column);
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

}  // namespace

void add_covariates(const SurveyTables& tables, const SegmentReader& reader, Data& data, Record record) {
  CovariateReader(tables, reader, data).read(record);
  for (const Covariate& covariate : data.segments.covariates)
    warn_of_codes(covariate, tables.lines.name(), record);
  for (const Covariate& covariate : data.grid.covariates) warn_of_codes(covariate, data.grid.name, record);
}

}  // namespace iruka::internal::surface
