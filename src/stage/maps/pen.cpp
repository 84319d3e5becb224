#include "stage/maps/pen.hpp"

#include <set>

namespace iruka::internal {
namespace {

Location snapped(Location dot, double grain) {
  return {grain * std::round(dot.x / grain) + 0.0, grain * std::round(dot.y / grain) + 0.0};
}

// Whether b lies on the way from a to c.
bool is_passed(Location a, Location b, Location c) {
  return (b.x - a.x) * (c.y - b.y) == (b.y - a.y) * (c.x - b.x) &&
         (b.x - a.x) * (c.x - b.x) + (b.y - a.y) * (c.y - b.y) >= 0;
}

Path thinned(const Path& path, const Box& limits, double grain) {
  Path kept;
  for (const Location& dot : path) {
    const Location at = snapped(
        {std::clamp(dot.x, limits.least.x, limits.most.x), std::clamp(dot.y, limits.least.y, limits.most.y)},
        1);
    const bool ends = &dot == &path.back();
    if (!kept.empty() && (at == kept.back() || (!ends && distance_between(at, kept.back()) < grain)))
      continue;
    if (kept.size() > 1 && is_passed(kept[kept.size() - 2], kept.back(), at)) kept.pop_back();
    kept.push_back(at);
  }
  return kept;
}

}  // namespace

void add_path(Layer& layer, const Path& dots) {
  for (const Location dot : dots) {
    layer.x.push_back(dot.x);
    layer.y.push_back(dot.y);
  }
  layer.x.push_back(NAN);
  layer.y.push_back(NAN);
}

void add_paths(Layer& layer, const std::vector<Path>& paths, const Box& frame, std::size_t most) {
  const Box limits = frame.widened(20, 20);
  const std::size_t fewest = layer.kind == Layer::Kind::area ? 4 : 2;
  for (double grain = 2;; grain *= 1.5) {
    layer.x.clear();
    layer.y.clear();
    for (const Path& path : paths) {
      const Path kept = thinned(path, limits, grain);
      const Box bounds = Box::around(kept);
      // Specks go last of all.
      const bool speck = grain > 10 && bounds.width() + bounds.height() < grain / 4;
      if (kept.size() >= fewest && bounds.meets(frame) && !speck) add_path(layer, kept);
    }
    if (layer.x.size() <= most || grain > 100) return;
  }
}

void add_dots(Layer& layer, const Path& dots, std::size_t most) {
  std::set<std::pair<double, double>> distinct;
  for (double grain = 1; grain == 1 || distinct.size() > most; grain *= 2) {
    distinct.clear();
    for (std::size_t i = 0; i < dots.size() && distinct.size() <= most; ++i)
      distinct.emplace(snapped(dots[i], grain).x, snapped(dots[i], grain).y);
  }
  for (const auto& [x, y] : distinct) {
    layer.x.push_back(x);
    layer.y.push_back(y);
  }
}

}  // namespace iruka::internal
