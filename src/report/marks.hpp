// The marks of one layer as SVG.
#pragma once

#include <string>

#include "iruka/page.hpp"
#include "report/scale.hpp"

namespace iruka::internal {

// The plotting area. Sideways, x runs down the page and y across it.
struct Canvas {
  double left = 0, top = 0, width = 0, height = 0;
  Scale x, y;
  bool sideways = false;

  [[nodiscard]] std::pair<double, double> at(double x_value, double y_value) const;
};

const char* colour_of(const Layer& layer);
// Empty if there are no steps.
std::string path(const std::string& steps, const std::string& style);

std::string draw_layer(const Layer& layer, const Canvas& canvas);
// The layer's sign in a legend, 18 wide, with its left middle at (x, y).
std::string draw_swatch(const Layer& layer, double x, double y);
// The shade of a grid's value from 0 to 1.
std::string shade(double value);

}  // namespace iruka::internal
