#include "stage/options/stage.hpp"

#include "iruka/surface.hpp"
#include "models/distance/detection/options.hpp"
#include "models/distance/detection/page.hpp"
#include "models/distance/surface/cell_files.hpp"
#include "models/distance/surface/input/grid_table.hpp"
#include "models/distance/surface/page.hpp"
#include "models/distance/surface/rows.hpp"
#include "models/distance/survey/group_rows.hpp"
#include "models/distance/survey/options.hpp"

namespace iruka::internal::surface {
namespace {

Result analyse(const SurfaceOptions& options) {
  if (!options.regions.empty() || !options.regions_sheet.empty() || !options.total.empty())
    refuse("surface takes neither 'regions' nor 'total', since its grid gives the areas. Remove them.");
  Result opened;
  SurveyTables all = open_tables(options, opened);
  all.for_surface = true;
  all.grid = open_grid(options, opened);
  const Geography geography = read_geography(all, options, opened);
  CellFiles cells(options.by);
  Result result =
      analyse_opened(all, options, std::move(opened), [&](const SurveyTables& tables, Result& one) {
        const Data data = read_data(tables, geography, options, one);
        stop_with_distances(data.survey, options, one);
        const Fit fit = fit_surface(data, options);
        add_rows(one, data, fit, options);
        add_page(one, data, geography, fit, options);
        cells.add(data, fit, tables.group);
      });
  result.files = cells.files();
  settle_curve(result, options, options.adjust);
  if (options.smooth.empty() && options.linear.empty()) Record(result).settle("smooth", "x,y");
  return result;
}

void declare(OptionSet& set, SurfaceOptions& options) {
  declare_survey(set, options, {"hn", "hr", "unif"}, Areas::of_grid);
  set.find("file").asked_as("Segments and sightings").help = "The table of segments, with their sightings";
  set.add("grid", &options.grid, "FILE", "A row for each cell, with its area and covariates")
      .asked_as("Grid of cells");
  set.add("grid-sheet", &options.grid_sheet, "SHEET", "The workbook's sheet of cells");
  set.add("strata", &options.strata, "FILE",
          "In place of --grid, GeoJSON polygons to cut into cells (default those of a segments result)")
      .asked_as("Or strata (GeoJSON)");
  set.add("cell", &options.cell, "SIZE",
          "The side of those cells, in the unit of effort (default for some 2,000 cells)")
      .within(positive);
  set.add("smooth", &options.smooth, "A,B:RANK",
          "A smooth of one or two variables; repeat for more (default x,y, unless there is --linear)")
      .checked_by(parse_smooth);
  set.add("linear", &options.linear, "FORMULA", "Terms that are not smoothed").checked_by(parse_formula);
  set.add("counts", &options.counts, "MODEL", "The distribution of animals on a segment")
      .one_of({"tweedie", "negbin", "quasipoisson"});
  set.add("propagate", &options.propagate, "", "Refit with the detection function's error in the model");
  declare_curve(set, options.left, options.bins, options.adjust);
  declare_min_shape(set, options.min_shape);
  declare_model_choice(set, options.model_choice);
  declare_track_line(set, options);
  declare_table(set, options);
}

constexpr StageOf<SurfaceOptions> stage{
    "surface",
    "A map of density, and abundance from it",
    "iruka example ship-log\n  iruka segments ship-log/simulated-log.csv --sightings "
    "ship-log/simulated-sightings.csv "
    "--strata ship-log/invented-strata.geojson --out cut\n  iruka surface cut/result.json --truncation 4 "
    "--out results",
    declare,
    analyse,
    "cells.csv cells.geojson density-map cv-map smooths detection residuals truncation",
    "Where are they?"};

}  // namespace

Stage declaration() { return stage.erased(); }

}  // namespace iruka::internal::surface

iruka::Result iruka::surface(const SurfaceOptions& options) { return internal::surface::stage(options); }
