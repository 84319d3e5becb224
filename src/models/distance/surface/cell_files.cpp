#include "models/distance/surface/cell_files.hpp"

#include "formats/delimited/csv_writer.hpp"

namespace iruka::internal::surface {
namespace {

// Where the cells are, and their covariates.
Covariates places_of(const Grid& grid) {
  Covariates columns;
  const auto add_pair = [&](const std::vector<Location>& places, const char* across, const char* up) {
    if (places.empty()) return;
    columns.insert(columns.end(), {{across}, {up}});
    for (const Location at : places) {
      columns.rbegin()[1].values.push_back(at.x);
      columns.back().values.push_back(at.y);
    }
  };
  add_pair(grid.positions, "longitude", "latitude");
  add_pair(grid.plane, "x", "y");
  for (const Covariate& covariate : grid.covariates) {
    const auto is_it = [&](const Covariate& known) { return known.name == fold_name(covariate.name); };
    if (std::none_of(columns.begin(), columns.end(), is_it) && fold_name(covariate.name) != "stratum")
      columns.push_back(covariate);
  }
  return columns;
}

std::string short_figure(double value) { return to_digits(value, 8); }

}  // namespace

CellFiles::CellFiles(const std::string& by) : by_(by.empty() ? "" : "by_" + by) {}

void CellFiles::add(const Data& data, const Fit& fit, const std::string& group) {
  const Grid& grid = data.grid;
  const Covariates places = places_of(grid);
  const std::vector<double> densities = fit.densities();
  const std::vector<double> cvs = fit.density_cvs();
  const Names figures{"area", "density", "cv", "abundance", "outside"};
  Names header = by_.empty() ? Names{"stratum"} : Names{by_, "stratum"};
  const Index texts = std::ssize(header);
  for (const Covariate& column : places) header.push_back(column.name);
  header.insert(header.end(), figures.begin(), figures.end());
  if (csv_.empty()) csv_ = csv_line(header);
  if (!grid.positions.empty() && !geojson_) geojson_.emplace();
  for (Index cell = 0; cell < grid.count; ++cell) {
    Names cells{group, grid.stratum_names[grid.strata[cell]]};
    if (by_.empty()) cells.erase(cells.begin());
    for (const Covariate& column : places)
      cells.push_back(column.levels.empty() ? short_figure(column.values[cell])
                                            : column.text(column.values[cell]));
    for (const double figure : {grid.areas[cell], densities[cell], cvs[cell],
                                densities[cell] * grid.areas[cell], fit.prediction.outside[cell] ? 1.0 : 0.0})
      cells.push_back(short_figure(figure));
    if (geojson_) {
      for (Index j = 0; j < texts; ++j) geojson_->text(header[j], cells[j]);
      for (std::size_t j = cells.size() - figures.size(); j < cells.size(); ++j)
        geojson_->number(header[j], cells[j]);
      if (grid.outlines.empty()) geojson_->geometry(grid.positions[cell]);
      if (!grid.outlines.empty()) geojson_->geometry(grid.outlines[cell]);
    }
    csv_ += csv_line(std::move(cells));
  }
}

std::vector<OutputFile> CellFiles::files() const {
  std::vector<OutputFile> files;
  if (!csv_.empty()) files.push_back({"cells.csv", csv_});
  if (geojson_) files.push_back({"cells.geojson", geojson_->finish()});
  return files;
}

}  // namespace iruka::internal::surface
