#include "numerics/geography/region.hpp"

#include "numerics/geography/earth.hpp"

namespace iruka::internal {
namespace {

using Edges = std::vector<std::pair<Position, Position>>;

bool spans_earth(Position a, Position b) { return std::abs(std::abs(a.x - b.x) - 360) < 0.002; }

// In a ring that runs from -180 round to 180 and stops, the edge back to the start is no edge at all.
bool only_closes(const Ring& ring, std::size_t edge) {
  const Position before = ring[edge == 1 ? ring.size() - 2 : edge - 2];
  const Position after = ring[edge + 1 == ring.size() ? 1 : edge + 1];
  return ring[edge - 1].y == ring[edge].y && before.x != ring[edge - 1].x && after.x != ring[edge].x;
}

Polygon shifted(Polygon polygon, double degrees) {
  for (Ring& ring : polygon) {
    for (Position& at : ring) at.x += degrees;
  }
  return polygon;
}

void add_edges(const Polygon& polygon, Edges& edges) {
  for (const Ring& ring : polygon) {
    for (std::size_t i = 1; i < ring.size(); ++i) edges.emplace_back(ring[i - 1], ring[i]);
  }
}

Edges edges_at_all_turns(const std::vector<std::vector<Polygon>>& regions) {
  Edges edges;
  for (const std::vector<Polygon>& region : regions) {
    for (const Polygon& polygon : region) {
      for (const double turn : {-360, 0, 360}) add_edges(shifted(polygon, turn), edges);
    }
  }
  return edges;
}

BoxIndex index_of_edges(const Edges& edges) {
  std::vector<Box> boxes;
  for (const auto& [from, to] : edges) boxes.push_back(Box::around({from, to}));
  return BoxIndex(boxes);
}

}  // namespace

Ring unwrapped(const Ring& ring) {
  Ring run{ring[0]};
  double turns = 0;
  for (std::size_t i = 1; i < ring.size(); ++i) {
    if (!spans_earth(ring[i - 1], ring[i]) || only_closes(ring, i))
      turns += std::round((longitude_near(ring[i].x, ring[i - 1].x) - ring[i].x) / 360);
    run.push_back({ring[i].x + 360 * turns, ring[i].y});
  }
  return run;
}

bool circles_earth(const Ring& unwrapped) { return std::abs(unwrapped.back().x - unwrapped.front().x) > 180; }

Polygon unwrapped(const Polygon& polygon) {
  Polygon run;
  for (const Ring& written : polygon) {
    Ring ring = unwrapped(written);
    const Position middle = Box::around(ring).middle();
    if (circles_earth(ring)) {
      const double pole = middle.y < 0 ? -90 : 90;
      ring.insert(ring.end(), {{ring.back().x, pole}, {ring.front().x, pole}, ring.front()});
    }
    const double near = run.empty() ? 0 : Box::around(run[0]).middle().x;
    run.push_back(shifted({ring}, 360 * std::round((longitude_near(middle.x, near) - middle.x) / 360))[0]);
  }
  return run;
}

std::optional<Position> find_crossing(const Polygon& polygon) {
  Edges edges;
  add_edges(polygon, edges);
  const BoxIndex index = index_of_edges(edges);
  for (const auto& [from, to] : edges) {
    for (const Index other : index.meeting(Box::around({from, to}))) {
      const double share = meeting(from, to, edges[other].first, edges[other].second).value_or(0);
      if (share > 0 && share < 1) return between(from, to, share);
    }
  }
  return std::nullopt;
}

double overlap_on_earth(const Polygon& first, const Polygon& second) {
  double area = 0;
  const Box own = Box::around(first[0]);
  const Box other = Box::around(second[0]);
  for (const double turn : {-360, 0, 360}) {
    if (!own.meets({{other.least.x + turn, other.least.y}, {other.most.x + turn, other.most.y}})) continue;
    for (const Polygon& part : common_part(first, shifted(second, turn))) area += area_on_earth(part);
  }
  return area;
}

std::vector<Polygon> without_seam(const Polygon& polygon) {
  const Box bounds = Box::around(polygon[0]).widened(1, 1);
  if (bounds.width() < 361) return {polygon};
  std::vector<Polygon> parts =
      common_part(polygon, {Box{bounds.least, {bounds.middle().x, bounds.most.y}}.ring()});
  for (Polygon& part : common_part(polygon, {Box{{bounds.middle().x, bounds.least.y}, bounds.most}.ring()}))
    parts.push_back(std::move(part));
  return parts;
}

Borders::Borders(std::vector<std::vector<Polygon>> regions)
    : regions_(std::move(regions)), edges_(edges_at_all_turns(regions_)), index_(index_of_edges(edges_)) {}

Index Borders::region_at(Position position) const {
  for (Index region = 0; region < std::ssize(regions_); ++region) {
    for (const Polygon& polygon : regions_[region]) {
      for (const double turn : {0, -360, 360}) {
        if (covers(polygon, {position.x + turn, position.y})) return region;
      }
    }
  }
  return -1;
}

std::vector<double> Borders::crossings(Position from, Position to) const {
  std::vector<double> shares;
  Box bounds{from, from};
  bounds.add(to);
  for (const Index edge : index_.meeting(bounds)) {
    if (const std::optional<double> share = meeting(from, to, edges_[edge].first, edges_[edge].second))
      shares.push_back(*share);
  }
  std::sort(shares.begin(), shares.end());
  return shares;
}

}  // namespace iruka::internal
