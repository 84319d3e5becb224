// Whether the segments cover what the grid asks of them.
#pragma once

#include "models/distance/surface/input/data.hpp"

namespace iruka::internal::surface {

// The places of the segments and of the cells in one plane; both empty if either has none.
struct Layout {
  explicit Layout(const Data& data);

  std::vector<Location> segments, cells;
  std::optional<double> metres;  // in its unit, if the places are on the earth
};

// The strata of the grid that have next to no segments.
std::vector<Index> unsurveyed_strata(const Data& data);
// Warns of those, and of a table that seems to lack its empty segments.
void check_coverage(const Data& data, Record record);

}  // namespace iruka::internal::surface
