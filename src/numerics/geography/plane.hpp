// Polygons in a plane. Boost.Geometry is compiled once, behind these functions.
#pragma once

#include <memory>
#include <optional>

#include "base/limits.hpp"
#include "base/shapes.hpp"

namespace iruka::internal {

// Without repeated points or spikes, its outer ring clockwise and its holes not. The others expect that.
Polygon tidied(const Polygon& polygon);
// Whether no ring crosses itself or another, and the holes are inside.
bool is_sound(const Polygon& polygon);
// The border counts as inside.
bool covers(const Polygon& polygon, Location point);
std::vector<Polygon> common_part(const Polygon& first, const Polygon& second);
Ring convex_hull(const std::vector<Location>& points);

struct Mass {
  double area = 0;
  Location centre;
};

Mass mass_of(const std::vector<Polygon>& polygons);

// The share of the way from a to b at which it meets the edge from c to d. Parallel edges do not meet.
std::optional<double> meeting(Location a, Location b, Location c, Location d);

// Finds which of many boxes meet another.
class BoxIndex {
 public:
  explicit BoxIndex(const std::vector<Box>& boxes);

  [[nodiscard]] std::vector<Index> meeting(const Box& box) const;

 private:
  struct Tree;
  std::shared_ptr<const Tree> tree_;
};

}  // namespace iruka::internal
