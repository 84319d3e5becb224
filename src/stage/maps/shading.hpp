// Shades a map by the values of a grid's cells.
#pragma once

#include <optional>

#include "base/limits.hpp"
#include "iruka/page.hpp"
#include "stage/maps/view.hpp"

namespace iruka::internal {

// For some fifty of the points, the steps to the nearest other and to the fourth nearest. In a regular grid
// those are the two sides of a cell.
std::vector<std::pair<Location, Location>> steps_to_neighbours(const std::vector<Location>& points);

// Each pixel belongs to the nearest cell, if that is within half a step.
class Shading {
 public:
  // `reach` is that half step in dots; by default the grid shows it.
  Shading(const View& view, const std::vector<Position>& cells, std::optional<double> reach);

  // An area for each class of values, named for the legend.
  [[nodiscard]] std::vector<Layer> classes(const std::vector<double>& values) const;
  // Diagonal lines over the marked cells.
  [[nodiscard]] Layer hatching(const std::vector<bool>& marked, Layer style) const;

 private:
  Index columns_, rows_;
  std::vector<int> cell_of_pixel_;  // -1 for none
};

}  // namespace iruka::internal
