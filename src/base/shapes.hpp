// Points and polygons, in a plane or in longitude and latitude.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

namespace iruka::internal {

struct Location {
  double x = 0, y = 0;
  bool operator==(const Location&) const = default;
};

// On WGS84, in degrees: x is the longitude and y the latitude.
using Position = Location;

// Its last point is its first.
using Ring = std::vector<Location>;
// The outer ring, then any holes.
using Polygon = std::vector<Ring>;

inline Location between(Location a, Location b, double share) {
  return {a.x + share * (b.x - a.x), a.y + share * (b.y - a.y)};
}

inline double distance_between(Location a, Location b) {
  return std::sqrt((b.x - a.x) * (b.x - a.x) + (b.y - a.y) * (b.y - a.y));
}

// The same longitude, within half a turn of `near`.
inline double longitude_near(double longitude, double near) {
  return std::abs(longitude - near) <= 180 ? longitude
                                           : longitude - 360 * std::round((longitude - near) / 360);
}

struct Box {
  Location least{HUGE_VAL, HUGE_VAL}, most{-HUGE_VAL, -HUGE_VAL};

  static Box around(const std::vector<Location>& points) {
    Box box;
    for (const Location point : points) box.add(point);
    return box;
  }
  void add(Location point) {
    least = {std::min(least.x, point.x), std::min(least.y, point.y)};
    most = {std::max(most.x, point.x), std::max(most.y, point.y)};
  }
  [[nodiscard]] double width() const { return most.x - least.x; }
  [[nodiscard]] double height() const { return most.y - least.y; }
  [[nodiscard]] Location middle() const { return between(least, most, 0.5); }
  [[nodiscard]] Box widened(double across, double up) const {
    return {{least.x - across, least.y - up}, {most.x + across, most.y + up}};
  }
  [[nodiscard]] bool meets(const Box& other) const {
    return least.x <= other.most.x && other.least.x <= most.x && least.y <= other.most.y &&
           other.least.y <= most.y;
  }
  [[nodiscard]] bool holds(Location point) const { return meets({point, point}); }
  // Clockwise.
  [[nodiscard]] Ring ring() const { return {least, {least.x, most.y}, most, {most.x, least.y}, least}; }
};

}  // namespace iruka::internal
