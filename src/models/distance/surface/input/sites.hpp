// The places at which a surface is fitted and predicted.
#pragma once

#include "base/covariate.hpp"
#include "base/shapes.hpp"

namespace iruka::internal::surface {

struct Sites {
  Index count = 0;
  std::vector<Position> positions;  // empty if the table has none
  std::vector<Location> plane;      // the same for its own columns x and y
  Covariates covariates;            // of the terms
};

// In order along each line.
struct Segments : Sites {
  std::vector<double> lengths;
  std::vector<Index> lines;
  std::vector<Index> of_stretch;  // the segment that each stretch of the survey's effort is
  Covariates scale;               // those covariates of detection that have one value on every segment
  Covariates conditions;          // those, and others that may bear on detection
};

struct Grid : Sites {
  std::string name;
  std::vector<double> areas;  // in the survey's unit
  std::vector<Index> strata;
  Names stratum_names;
  // Of cells cut from polygons: their side in metres, and their outlines.
  double side = 0;
  std::vector<std::vector<Polygon>> outlines;
};

}  // namespace iruka::internal::surface
