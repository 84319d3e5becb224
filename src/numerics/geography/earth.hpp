// Lengths, areas and a projection on WGS84, in metres. GeographicLib is compiled once, behind these.
#pragma once

#include <array>

#include "base/shapes.hpp"

namespace iruka::internal {

double geodesic_length(Position from, Position to);
// The positions at these distances along the geodesic. Their longitudes run on from that of `from`.
std::vector<Position> along_geodesic(Position from, Position to, const std::vector<double>& metres);

// With points added so that no edge spans more than `step` degrees; or more, if they would be very many.
Ring densified(const Ring& ring, double step);
// Of a polygon whose edges are straight in longitude and latitude.
double area_on_earth(const Polygon& polygon);

// On a sphere, towards the position.
std::array<double, 3> unit_vector(Position position);
// Where the mean of their unit vectors points.
Position mean_position(const std::vector<Position>& positions);

// Azimuthal equidistant: x is east and y north at the centre.
struct Projection {
  Position centre;

  [[nodiscard]] Location forward(Position position) const;
  // Its longitude is within half a turn of the centre's.
  [[nodiscard]] Position back(Location point) const;
  // The true area for each unit of projected area there.
  [[nodiscard]] double area_scale(Location point) const;
};

}  // namespace iruka::internal
