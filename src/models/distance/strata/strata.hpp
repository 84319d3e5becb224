// Strata as polygons.
#pragma once

#include "base/shapes.hpp"
#include "stage/record/record.hpp"

namespace iruka::internal {

struct StratumShape {
  std::string name;
  std::vector<Polygon> parts;  // unwrapped and tidied
  double area = 0;             // in square metres
};

using Strata = std::vector<StratumShape>;

// In the order of their names. Features with one name are parts of one stratum. Refuses polygons that cross
// themselves or overlap.
Strata parse_strata(std::string_view geojson, const std::string& name, Record record);

}  // namespace iruka::internal
