// Regions of the earth whose edges are straight in longitude and latitude, so that parallels stay parallels.
#pragma once

#include "numerics/geography/plane.hpp"

namespace iruka::internal {

// With longitudes that run on across 180°. Edges go the short way, unless they span 360°. A ring that goes
// round the earth then ends a turn away from its start.
Ring unwrapped(const Ring& ring);
bool circles_earth(const Ring& unwrapped);
// Each ring unwrapped, with the holes at the turn of the outer ring. That is closed over the nearer pole if
// it circles the earth; no hole may.
Polygon unwrapped(const Polygon& polygon);

// The rest take unwrapped and tidied polygons.

// Where two edges cross, if any do.
std::optional<Position> find_crossing(const Polygon& polygon);
// In square metres.
double overlap_on_earth(const Polygon& first, const Polygon& second);
// Parts that each span under 360°, and so do not meet themselves.
std::vector<Polygon> without_seam(const Polygon& polygon);

// Finds the region that a position is in, and where a path crosses their borders.
class Borders {
 public:
  explicit Borders(std::vector<std::vector<Polygon>> regions);

  // The first that covers it, or -1.
  [[nodiscard]] Index region_at(Position position) const;
  // As shares of the way, in order. The two longitudes must lie within 360° of Greenwich.
  [[nodiscard]] std::vector<double> crossings(Position from, Position to) const;

 private:
  using Edge = std::pair<Position, Position>;

  std::vector<std::vector<Polygon>> regions_;
  std::vector<Edge> edges_;  // each at every turn that a path could meet
  BoxIndex index_;
};

}  // namespace iruka::internal
