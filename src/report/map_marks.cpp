#include "report/map_marks.hpp"

#include <fmt/format.h>

#include <array>

#include "report/marks.hpp"
#include "report/markup.hpp"

namespace iruka::internal {
namespace {

Location size_in_dots(const Panel& map) {
  return {std::max(map.x.to.value_or(1), 1.0), std::max(map.y.to.value_or(1), 1.0)};
}

// From pale yellow through green to dark blue. It darkens steadily, so it needs no sense of colour.
std::string map_shade(double value) {
  constexpr std::array<std::array<double, 3>, 5> stops{
      {{255, 255, 204}, {161, 218, 180}, {65, 182, 196}, {44, 127, 184}, {37, 52, 148}}};
  const double place = 4 * std::fmin(std::fmax(value, 0), 1);
  const int below = std::min(static_cast<int>(place), 3);
  const auto mix = [&](int part) {
    return std::lround(std::lerp(stops[below][part], stops[below + 1][part], place - below));
  };
  return fmt::format("#{:02x}{:02x}{:02x}", mix(0), mix(1), mix(2));
}

// `dot` is the size of a unit of the page, in the map's dots.
std::string map_style(const Layer& layer, double dot) {
  const bool faint = layer.stroke == Layer::Stroke::faint;
  if (layer.kind == Layer::Kind::area && !layer.value.empty())
    return fmt::format(R"(fill="{}")", map_shade(layer.value[0]));
  if (layer.kind == Layer::Kind::area)
    return layer.colour < 0 ? fmt::format(R"(fill="#d9d4c9" stroke="#948e80" stroke-width="{}")", 0.4 * dot)
                            : R"(fill="#fff")";
  const double width = layer.kind == Layer::Kind::points ? (faint ? 1.8 : 3.4) : (faint ? 0.6 : 1.1);
  return fmt::format(
      R"(fill="none" stroke="{}" stroke-linecap="round" stroke-width="{:.2f}"{}{})", colour_of(layer),
      width * dot, faint ? R"( stroke-opacity="0.5")" : "",
      layer.stroke == Layer::Stroke::dashed ? fmt::format(R"( stroke-dasharray="{}")", 2.5 * dot) : "");
}

// In whole steps from point to point, which is a third of the text.
std::string map_steps(const Layer& layer, double height) {
  std::string steps;
  Location last{NAN, NAN};
  for (std::size_t i = 0; i < std::min(layer.x.size(), layer.y.size()); ++i) {
    const Location at{std::round(layer.x[i]), std::round(height - layer.y[i])};
    const bool dots = layer.kind == Layer::Kind::points;
    if (std::isfinite(at.x + at.y) && (dots || !std::isfinite(last.x + last.y))) {
      fmt::format_to(std::back_inserter(steps), "M{} {}{}", at.x, at.y, dots ? "h0" : "");
    } else if (std::isfinite(at.x + at.y)) {
      fmt::format_to(std::back_inserter(steps), "l{} {}", at.x - last.x, at.y - last.y);
    }
    last = at;
  }
  return steps;
}

std::string map_words(const Layer& layer, double height, double dot) {
  std::string words;
  for (std::size_t i = 0; i < std::min({layer.x.size(), layer.y.size(), layer.text.size()}); ++i)
    words += fmt::format(R"(<text x="{}" y="{}">{}</text>)", layer.x[i], height - layer.y[i] + 3.5 * dot,
                         escaped(shortened(layer.text[i], 24)));
  return fmt::format(
             R"(<g text-anchor="middle" font-size="{}" fill="{}" stroke="#fff" stroke-width="{}" paint-order="stroke">{}</g>)",
             10 * dot, colour_of(layer), 2.5 * dot, words) +
         '\n';
}

}  // namespace

double map_height(const Panel& map, double width) {
  return std::round(width * size_in_dots(map).y / size_in_dots(map).x);
}

std::string draw_map(const Panel& map, Location corner, double width) {
  const Location size = size_in_dots(map);
  const std::string place = fmt::format(R"(x="{}" y="{}" width="{}" height="{}")", corner.x, corner.y, width,
                                        map_height(map, width));
  std::string svg =
      fmt::format("<svg {} viewBox=\"0 0 {} {}\" fill-rule=\"evenodd\" stroke-linejoin=\"round\">\n", place,
                  size.x, size.y);
  for (const Layer& layer : map.layers)
    svg += layer.kind == Layer::Kind::text ? map_words(layer, size.y, size.x / width)
                                           : path(map_steps(layer, size.y), map_style(layer, size.x / width));
  return svg + fmt::format("</svg>\n<rect {} fill=\"none\" stroke=\"#66717a\"/>\n", place);
}

std::string map_swatch(const Layer& layer, double x, double y) {
  const std::string steps = layer.kind == Layer::Kind::area     ? fmt::format("M{} {}h18v10h-18z", x, y - 5)
                            : layer.kind == Layer::Kind::points ? fmt::format("M{} {}h0", x + 14, y)
                                                                : fmt::format("M{} {}h18", x, y);
  return path(steps, map_style(layer, 1.5));
}

}  // namespace iruka::internal
