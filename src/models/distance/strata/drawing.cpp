#include "models/distance/strata/drawing.hpp"

#include "numerics/geography/earth.hpp"
#include "numerics/geography/plane.hpp"
#include "stage/rows/figures.hpp"

namespace iruka::internal {
namespace {

// Of some points spread over its first part, the one farthest inside.
std::optional<Position> place_inside(const StratumShape& stratum) {
  const Polygon& polygon = stratum.parts[0];
  const Box bounds = Box::around(polygon[0]);
  Ring border;
  for (const Ring& ring : polygon) {
    const Ring dense = densified(ring, std::max(bounds.width(), bounds.height()) / 20);
    for (std::size_t i = 0; i < dense.size(); i += 1 + dense.size() / 200) border.push_back(dense[i]);
  }
  std::optional<Position> best;
  double most = 0;
  for (const double x : evenly_spaced(bounds.least.x, bounds.most.x, 13)) {
    for (const double y : evenly_spaced(bounds.least.y, bounds.most.y, 13)) {
      double clear = HUGE_VAL;
      for (const Position edge : border) clear = std::min(clear, distance_between(edge, {x, y}));
      if (clear <= most || !covers(polygon, {x, y})) continue;
      most = clear;
      best = {x, y};
    }
  }
  return best;
}

}  // namespace

View view_of(const Strata& strata, std::vector<Position> positions) {
  for (const StratumShape& stratum : strata) {
    for (const Polygon& part : stratum.parts) {
      const Ring border = densified(part[0], 2);
      positions.insert(positions.end(), border.begin(), border.end());
    }
  }
  return View(positions);
}

void draw_strata(Map& map, const Strata& strata) {
  std::vector<Ring> borders;
  for (const StratumShape& stratum : strata) {
    for (const Polygon& part : stratum.parts) borders.insert(borders.end(), part.begin(), part.end());
    if (strata.size() < 2 || strata.size() > 20) continue;
    if (const std::optional<Position> place = place_inside(stratum)) map.add_name(*place, stratum.name);
  }
  map.add_lines({.label = "Strata", .colour = black}, borders);
}

}  // namespace iruka::internal
