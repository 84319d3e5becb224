// What every map of the earth has: land, a graticule and a scale bar.
#pragma once

#include "stage/maps/land.hpp"
#include "stage/maps/view.hpp"

namespace iruka::internal {

// The least of 1, 2 and 5 times a power of ten that is at least `value`.
double round_step(double value);

Layer land_layer(const View& view, const Land& land);
// Its lines, and then their names.
std::array<Layer, 2> graticule(const View& view);
std::array<Layer, 2> scale_bar(const View& view, const std::string& unit);

}  // namespace iruka::internal
