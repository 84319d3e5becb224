#include "report/marks.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace iruka::internal {
namespace {

using Values = std::vector<double>;

std::string stroke_style(const Layer& layer) {
  const char* style = R"(stroke-width="2")";
  if (layer.stroke == Layer::Stroke::dashed) style = R"(stroke-width="1.4" stroke-dasharray="5 3")";
  if (layer.stroke == Layer::Stroke::faint) style = R"(stroke-width="0.9" stroke-opacity="0.55")";
  return fmt::format(R"(fill="none" stroke="{}" stroke-linejoin="round" {})", colour_of(layer), style);
}

std::string fill_style(const Layer& layer) {
  const bool bars = layer.kind == Layer::Kind::bars;
  // Gaps would all but hide narrow bars.
  const bool gaps = bars && layer.y.size() <= 60;
  return fmt::format(R"(fill="{}" fill-opacity="{}"{})", colour_of(layer), bars ? 0.38 : 0.18,
                     gaps ? R"( stroke="#fff" stroke-width="0.6")" : "");
}

std::string step(char verb, const Canvas& canvas, double x, double y) {
  const auto [across, down] = canvas.at(x, y);
  return fmt::format("{}{:.1f} {:.1f}", verb, across, down);
}

// Lifts the pen over values that are missing.
std::string trace(const Canvas& canvas, const Values& x, const Values& y) {
  std::string steps;
  char verb = 'M';
  for (std::size_t i = 0; i < std::min(x.size(), y.size()); ++i) {
    const bool known = std::isfinite(x[i]) && std::isfinite(y[i]);
    if (known) steps += step(verb, canvas, x[i], y[i]);
    verb = known ? 'L' : 'M';
  }
  return steps;
}

std::string box(const Canvas& canvas, double x0, double x1, double y0, double y1) {
  return trace(canvas, {x0, x0, x1, x1}, {y0, y1, y1, y0});
}

std::string band(const Layer& layer, const Canvas& canvas) {
  Values x = layer.x;
  Values y = layer.lower;
  x.insert(x.end(), layer.x.rbegin(), layer.x.rend());
  y.insert(y.end(), layer.upper.rbegin(), layer.upper.rend());
  return path(trace(canvas, x, y), fill_style(layer));
}

std::string bars(const Layer& layer, const Canvas& canvas) {
  std::string steps;
  for (std::size_t i = 0; i < layer.y.size() && i + 1 < layer.x.size(); ++i)
    steps += box(canvas, layer.x[i], layer.x[i + 1], 0, layer.y[i]);
  return path(steps, fill_style(layer));
}

std::string points(const Layer& layer, const Canvas& canvas) {
  std::string whiskers;
  std::string dots;
  for (std::size_t i = 0; i < std::min(layer.x.size(), layer.y.size()); ++i) {
    if (!std::isfinite(layer.x[i] + layer.y[i])) continue;
    if (i < std::min(layer.lower.size(), layer.upper.size()))
      whiskers += trace(canvas, {layer.x[i], layer.x[i]}, {layer.lower[i], layer.upper[i]});
    dots += step('M', canvas, layer.x[i], layer.y[i]) + "h0";
  }
  const bool small = layer.x.size() > 45 || layer.stroke == Layer::Stroke::faint;
  return path(whiskers, fmt::format(R"(stroke="{}" stroke-width="1.4")", colour_of(layer))) +
         path(dots, fmt::format(R"(stroke="{}" stroke-linecap="round" stroke-width="{}" stroke-opacity="{}")",
                                colour_of(layer), small ? 4 : 7, small ? 0.6 : 1));
}

// Marching squares.
std::string contour(const Layer& layer, const Canvas& canvas, double level) {
  const std::size_t columns = layer.x.size();
  std::string steps;
  for (std::size_t j = 0; j + 1 < layer.y.size(); ++j) {
    for (std::size_t i = 0; i + 1 < columns; ++i) {
      const std::array<std::array<std::size_t, 2>, 5> corners{
          {{i, j}, {i + 1, j}, {i + 1, j + 1}, {i, j + 1}, {i, j}}};
      int crossings = 0;
      for (std::size_t side = 0; side < 4; ++side) {
        const auto [i0, j0] = corners[side];
        const auto [i1, j1] = corners[side + 1];
        const double a = layer.value[j0 * columns + i0];
        const double b = layer.value[j1 * columns + i1];
        if ((a < level) == (b < level)) continue;
        const double t = (level - a) / (b - a);
        steps += step(crossings++ % 2 == 0 ? 'M' : 'L', canvas, std::lerp(layer.x[i0], layer.x[i1], t),
                      std::lerp(layer.y[j0], layer.y[j1], t));
      }
    }
  }
  return steps;
}

std::string grid(const Layer& layer, const Canvas& canvas) {
  if (layer.value.size() != layer.x.size() * layer.y.size()) return {};
  const auto before = [](const Values& v, std::size_t i) { return (v[i] + v[i == 0 ? 0 : i - 1]) / 2; };
  const auto after = [](const Values& v, std::size_t i) {
    return (v[i] + v[std::min(i + 1, v.size() - 1)]) / 2;
  };
  constexpr int shades = 20;
  std::array<std::string, shades + 1> cells;
  for (std::size_t at = 0; at < layer.value.size(); ++at) {
    const std::size_t i = at % layer.x.size();
    const std::size_t j = at / layer.x.size();
    cells[std::lround(std::fmin(std::fmax(layer.value[at], 0), 1) * shades)] +=
        box(canvas, before(layer.x, i), after(layer.x, i), before(layer.y, j), after(layer.y, j));
  }
  std::string svg;
  for (int k = 0; k <= shades; ++k)
    svg += path(cells[k], fmt::format(R"(fill="{}" shape-rendering="crispEdges")", shade(1.0 * k / shades)));
  for (const double level : layer.levels)
    svg += path(contour(layer, canvas, level),
                R"(fill="none" stroke="#1c2833" stroke-width="1.2" stroke-linecap="round")");
  return svg;
}

}  // namespace

// Okabe and Ito's palette, which colour-blind readers can tell apart.
const char* colour_of(const Layer& layer) {
  constexpr std::array palette{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"};
  return layer.colour < 0 ? "#66717a" : palette[layer.colour % palette.size()];
}

std::string path(const std::string& steps, const std::string& style) {
  return steps.empty() ? "" : fmt::format("<path d=\"{}\" {}/>\n", steps, style);
}

std::pair<double, double> Canvas::at(double x_value, double y_value) const {
  // What lies far outside is clipped anyway, and huge coordinates upset some viewers.
  const double u = std::clamp(x.fraction(x_value), -20.0, 20.0);
  const double v = std::clamp(y.fraction(y_value), -20.0, 20.0);
  return sideways ? std::pair{left + v * width, top + u * height}
                  : std::pair{left + u * width, top + (1 - v) * height};
}

std::string shade(double value) {
  const auto mix = [&](double from, double to) { return std::lround(std::lerp(from, to, value)); };
  return fmt::format("#{:02x}{:02x}{:02x}", mix(253, 213), mix(247, 94), mix(238, 0));
}

std::string draw_layer(const Layer& layer, const Canvas& canvas) {
  switch (layer.kind) {
    case Layer::Kind::line:
      return path(trace(canvas, layer.x, layer.y), stroke_style(layer));
    case Layer::Kind::band:
      return band(layer, canvas);
    case Layer::Kind::bars:
      return bars(layer, canvas);
    case Layer::Kind::points:
      return points(layer, canvas);
    case Layer::Kind::vertical:
      return layer.x.empty() ? ""
                             : path(trace(canvas, {layer.x[0], layer.x[0]}, {canvas.y.from, canvas.y.to}),
                                    stroke_style(layer));
    case Layer::Kind::horizontal:
      return layer.y.empty() ? ""
                             : path(trace(canvas, {canvas.x.from, canvas.x.to}, {layer.y[0], layer.y[0]}),
                                    stroke_style(layer));
    case Layer::Kind::grid:
      return grid(layer, canvas);
    case Layer::Kind::area:
    case Layer::Kind::text:
      break;
  }
  return {};
}

std::string draw_swatch(const Layer& layer, double x, double y) {
  if (layer.kind == Layer::Kind::grid) {
    std::string ramp;
    for (int k = 0; k < 6; ++k)
      ramp +=
          path(fmt::format("M{} {}h3v10h-3z", x + 3 * k, y - 5), fmt::format(R"(fill="{}")", shade(k / 5.0)));
    return ramp;
  }
  if (layer.kind == Layer::Kind::points)
    return fmt::format(R"(<circle cx="{}" cy="{}" r="3.5" fill="{}"/>)", x + 9, y, colour_of(layer));
  if (layer.kind == Layer::Kind::band || layer.kind == Layer::Kind::bars)
    return path(fmt::format("M{} {}h18v10h-18z", x, y - 5), fill_style(layer));
  return path(fmt::format("M{} {}h18", x, y), stroke_style(layer));
}

}  // namespace iruka::internal
