// A map's layers as SVG.
#pragma once

#include <string>

#include "base/shapes.hpp"
#include "iruka/page.hpp"

namespace iruka::internal {

double map_height(const Panel& map, double width);
// In its frame, with the top left at `corner`.
std::string draw_map(const Panel& map, Location corner, double width);
// As draw_swatch.
std::string map_swatch(const Layer& layer, double x, double y);

}  // namespace iruka::internal
