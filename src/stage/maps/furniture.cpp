#include "stage/maps/furniture.hpp"

#include "base/units.hpp"
#include "stage/maps/pen.hpp"
#include "stage/rows/figures.hpp"

namespace iruka::internal {
namespace {

// Positive for a clockwise ring, as measured down to the south pole.
double sweep_of(const Ring& ring) {
  double sum = 0;
  for (std::size_t i = 1; i < ring.size(); ++i)
    sum += (ring[i].x - ring[i - 1].x) * (ring[i].y + ring[i - 1].y + 180);
  return sum;
}

// A continent has a hundred thousand points, and most are too far away or too close together to matter.
Ring visible_points(const Ring& ring, const Box& bounds, double degrees_in_dot) {
  const Box around = bounds.widened(3, 3);
  Ring kept;
  for (const Position& at : ring) {
    const bool is_near = around.holds({longitude_near(at.x, around.middle().x), at.y});
    const double step =
        kept.empty() ? HUGE_VAL : std::max(std::abs(at.x - kept.back().x), std::abs(at.y - kept.back().y));
    if (step > (is_near ? degrees_in_dot : 1) || &at == &ring.back()) kept.push_back(at);
  }
  return kept;
}

double graticule_step(double span) {
  for (const double step : {10, 15, 30}) {
    if (span > 30 && span <= 6 * step) return step;
  }
  return span > 30 ? 45 : round_step(span / 6);
}

std::string degrees_text(double degrees, std::string_view hemispheres) {
  const double size = std::round(std::abs(degrees) * 1e6) / 1e6;
  return fmt::format("{}°{}", size,
                     size == 0 || size == 180 ? "" : hemispheres.substr(degrees < 0 ? 1 : 0, 1));
}

// Where the line leaves the inside of the frame: by choice at the top for a meridian, and at the left for a
// parallel.
std::optional<Location> place_for_name(const Path& line, const Box& frame, bool meridian) {
  const Box inside = frame.widened(-42, -16);
  std::optional<Location> best;
  for (std::size_t i = 1; i < line.size(); ++i) {
    if (inside.holds(line[i - 1]) == inside.holds(line[i])) continue;
    const Location at = line[inside.holds(line[i]) ? i : i - 1];
    if (!best || (meridian ? at.y > best->y : at.x < best->x)) best = at;
  }
  // A parallel may circle the pole within the frame.
  return best || !inside.holds(line[0]) ? best : line[line.size() * 9 / 16];
}

// The bar is at the bottom right, and at most a quarter of the frame long.
bool is_by_scale_bar(Location at, const Box& frame) { return at.y < 62 && at.x > 0.75 * frame.width() - 60; }

void add_name(Layer& names, Location at, std::string text) {
  for (std::size_t i = 0; i < names.x.size(); ++i) {
    if (std::abs(names.x[i] - at.x) < 75 && std::abs(names.y[i] - at.y) < 24) return;
  }
  names.x.push_back(std::round(at.x));
  names.y.push_back(std::round(at.y));
  names.text.push_back(std::move(text));
}

}  // namespace

double round_step(double value) {
  const double power = std::pow(10, std::floor(std::log10(value)));
  for (const double step : {1, 2, 5}) {
    if (step * power >= value * (1 - 1e-9)) return step * power;
  }
  return 10 * power;
}

Layer land_layer(const View& view, const Land& land) {
  const Box bounds = view.bounds();
  std::vector<Path> paths;
  for (const Ring& ring : land.rings_near(bounds)) {
    const Ring kept = visible_points(ring, bounds, view.km_in_dot() / 111);
    Path path;
    for (const Position at : kept) path.push_back(view.dot(at));
    // Land that holds the far side of the earth is turned inside out.
    if (Box::around(path).width() > 3000 / view.km_in_dot() && sweep_of(kept) * sweep_of(path) < 0)
      paths.push_back(view.frame().widened(20, 20).ring());
    paths.push_back(std::move(path));
  }
  Layer layer{.kind = Layer::Kind::area, .colour = grey};
  add_paths(layer, paths, view.frame(), 5000);
  return layer;
}

std::array<Layer, 2> graticule(const View& view) {
  const Box bounds = view.bounds();
  Layer lines{.colour = grey, .stroke = Layer::Stroke::faint};
  Layer names{.kind = Layer::Kind::text, .colour = grey};
  std::vector<Path> paths;
  for (const bool meridian : {true, false}) {
    const auto [from, to] =
        meridian ? std::pair(bounds.least.x, bounds.most.x) : std::pair(bounds.least.y, bounds.most.y);
    const double step = graticule_step(to - from);
    for (auto k = std::lround(std::floor(from / step)) + 1; static_cast<double>(k) * step < to; ++k) {
      const double degrees = static_cast<double>(k) * step;
      Path line;
      for (const double share : evenly_spaced(0, 1, 241)) {
        const Position at = between(bounds.least, bounds.most, share);
        line.push_back(view.dot(meridian ? Position{degrees, at.y} : Position{at.x, degrees}));
      }
      const std::optional<Location> at = place_for_name(line, view.frame(), meridian);
      // At a side it would pass for a parallel's, unless the map is of a pole.
      const bool at_side = at && std::abs(at->y - view.frame().middle().y) < view.frame().height() / 2 - 30;
      if (at && !(meridian && at_side && bounds.width() < 180) && !is_by_scale_bar(*at, view.frame()))
        add_name(names, *at, degrees_text(longitude_near(degrees, 0), meridian ? "EW" : "NS"));
      Path& coarse = paths.emplace_back();
      for (std::size_t i = 0; i<line.size(); i += bounds.width()> 90 ? 3 : 20) coarse.push_back(line[i]);
    }
  }
  add_paths(lines, paths, view.frame(), 2000);
  return {lines, names};
}

std::array<Layer, 2> scale_bar(const View& view, const std::string& unit) {
  const std::string shown = unit == "nmi" || unit == "mi" ? unit : "km";
  const double in_dot = view.km_in_dot() * 1000 / metres_in(shown);
  const double length = round_step(view.frame().width() / 10 * in_dot);
  const double right = view.frame().width() - 24;
  const double left = std::round(right - length / in_dot);
  Layer bar{.colour = black};
  add_path(bar, {{left, 26}, {left, 18}, {right, 18}, {right, 26}});
  Layer name{.kind = Layer::Kind::text, .colour = black};
  add_name(name, {(left + right) / 2, 38}, fmt::format("{} {}", as_set(length), shown));
  return {bar, name};
}

}  // namespace iruka::internal
