// A density surface model (Miller et al. 2013). The animals seen on each segment have the mean
// searched area * exp(smooths + linear terms), and a region's abundance is the sum over a grid's cells.
//
//     iruka::SurfaceOptions options;
//     options.file = "segments.csv";  // or the result of iruka::segments
//     options.grid = "grid.csv";
//     options.smooth = {"x,y", "depth:5"};
//     options.truncation = "4";
//     const iruka::Result result = iruka::surface(options);
#pragma once

#include "iruka/options.hpp"

namespace iruka {

// The grid gives the areas, so it takes neither `regions` nor `total`.
struct SurfaceOptions : SurveyOptions, TrackLineOptions {
  Input grid;
  std::string grid_sheet;
  Input strata;                     // GeoJSON, in place of `grid`; by default those of a `segments` result
  std::optional<double> cell;       // the side of their cells, in the unit of effort
  std::vector<std::string> smooth;  // "x,y" or "depth:20"; the first, if there is no term at all
  std::string linear;               // a formula of unpenalised terms
  std::string counts = "tweedie";   // or "negbin" or "quasipoisson"
  bool propagate = false;           // refit with the detection function's error in the model
  // As in AbundanceOptions.
  double left = 0;
  std::vector<double> bins;
  std::string adjust;
  std::string model_choice = "carry";
  double min_shape = 1;
};

Result surface(const SurfaceOptions& options);

}  // namespace iruka
