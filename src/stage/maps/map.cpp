#include "stage/maps/map.hpp"

#include "numerics/geography/earth.hpp"
#include "stage/maps/furniture.hpp"
#include "stage/maps/pen.hpp"
#include "stage/rows/figures.hpp"

namespace iruka::internal {

Map::Map(const View& view, const Land& land, const std::string& unit) : view_(view), land_(land) {
  if (!view.on_earth()) return;
  for (Layer& layer : scale_bar(view, unit)) on_top_.push_back(std::move(layer));
}

void Map::add_land() {
  if (!view_.on_earth()) return;
  add(land_layer(view_, land_));
  auto [lines, names] = graticule(view_);
  add(std::move(lines));
  on_top_.insert(on_top_.begin(), std::move(names));
}

Path Map::trace(const std::vector<Position>& path) const {
  Path dots;
  for (const Position at : densified(path, 0.25 * view_.km_in_dot())) dots.push_back(view_.dot(at));
  return dots;
}

void Map::add_lines(Layer style, const std::vector<std::vector<Position>>& paths) {
  std::vector<Path> traced;
  for (const std::vector<Position>& path : paths) traced.push_back(trace(path));
  add_paths(style, traced, view_.frame(), 3000);
  if (!style.x.empty()) add(std::move(style));
}

void Map::add_points(Layer style, const std::vector<Position>& positions) {
  Path dots;
  dots.reserve(positions.size());
  for (const Position at : positions) dots.push_back(view_.dot(at));
  add_dots(style, dots, 3000);
  if (!style.x.empty()) add(std::move(style));
}

void Map::add_name(Position position, std::string name) {
  const Location at = view_.dot(position);
  on_top_.push_back({.kind = Layer::Kind::text,
                     .colour = black,
                     .x = {std::round(at.x)},
                     .y = {std::round(at.y)},
                     .text = {std::move(name)}});
}

void Map::blank_outside(const std::vector<Polygon>& polygons) {
  std::vector<Path> rings{view_.frame().ring()};
  for (const Polygon& polygon : polygons) {
    for (const Ring& ring : polygon) rings.push_back(trace(ring));
  }
  Layer blank{.kind = Layer::Kind::area};
  add_paths(blank, rings, view_.frame(), 3000);
  add(std::move(blank));
}

Figure Map::figure(std::string name, std::string title, std::string caption, std::vector<Layer> below) const {
  Panel panel{.x = {.from = 0, .to = view_.frame().width()},
              .y = {.from = 0, .to = view_.frame().height()},
              .layers = std::move(below),
              .map = true};
  for (const auto* layers : {&layers_, &on_top_})
    panel.layers.insert(panel.layers.end(), layers->begin(), layers->end());
  caption += view_.on_earth() ? " The projection is azimuthal equidistant. " + land_.credit()
                              : " It is drawn from x and y, so it has no land or scale.";
  return {std::move(name), std::move(title), std::move(caption), {std::move(panel)}};
}

}  // namespace iruka::internal
