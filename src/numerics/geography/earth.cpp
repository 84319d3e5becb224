#include "numerics/geography/earth.hpp"

#include <GeographicLib/AzimuthalEquidistant.hpp>
#include <GeographicLib/GeodesicLine.hpp>
#include <numbers>

namespace iruka::internal {
namespace {

using GeographicLib::Geodesic;

// Between the ring and the equator, edge by edge. Over so short an edge a geodesic strays under a metre.
double ring_area_on_earth(const Ring& ring) {
  const Ring points = densified(ring, 0.05);
  double sum = 0;
  for (std::size_t i = 1; i < points.size(); ++i) {
    double unused = 0;
    double area = 0;
    Geodesic::WGS84().GenInverse(points[i - 1].y, points[i - 1].x, points[i].y, points[i].x, Geodesic::AREA,
                                 unused, unused, unused, unused, unused, unused, area);
    sum += area;
  }
  return std::abs(sum);
}

}  // namespace

double geodesic_length(Position from, Position to) {
  double metres = 0;
  Geodesic::WGS84().Inverse(from.y, from.x, to.y, to.x, metres);
  return metres;
}

std::vector<Position> along_geodesic(Position from, Position to, const std::vector<double>& metres) {
  const GeographicLib::GeodesicLine line = Geodesic::WGS84().InverseLine(from.y, from.x, to.y, to.x);
  std::vector<Position> positions;
  for (const double distance : metres) {
    Position at;
    line.Position(distance, at.y, at.x);
    // On a meridian rounding must not move it to one side.
    positions.push_back({from.x == to.x ? from.x : longitude_near(at.x, from.x), at.y});
  }
  return positions;
}

Ring densified(const Ring& ring, double step) {
  constexpr double most_points = 200'000;
  double perimeter = 0;
  for (std::size_t i = 1; i < ring.size(); ++i) perimeter += distance_between(ring[i - 1], ring[i]);
  step = std::max(step, perimeter / most_points);
  Ring dense{ring[0]};
  for (std::size_t i = 1; i < ring.size(); ++i) {
    const auto parts = static_cast<int>(std::ceil(distance_between(ring[i - 1], ring[i]) / step));
    for (int k = 1; k < parts; ++k) dense.push_back(between(ring[i - 1], ring[i], 1.0 * k / parts));
    dense.push_back(ring[i]);
  }
  return dense;
}

double area_on_earth(const Polygon& polygon) {
  double area = ring_area_on_earth(polygon[0]);
  for (std::size_t hole = 1; hole < polygon.size(); ++hole) area -= ring_area_on_earth(polygon[hole]);
  return area;
}

std::array<double, 3> unit_vector(Position position) {
  const double longitude = position.x * std::numbers::pi / 180;
  const double latitude = position.y * std::numbers::pi / 180;
  return {std::cos(latitude) * std::cos(longitude), std::cos(latitude) * std::sin(longitude),
          std::sin(latitude)};
}

Position mean_position(const std::vector<Position>& positions) {
  std::array<double, 3> sum{};
  for (const Position position : positions) {
    const std::array<double, 3> unit = unit_vector(position);
    for (int i = 0; i < 3; ++i) sum[i] += unit[i];
  }
  return {std::atan2(sum[1], sum[0]) * 180 / std::numbers::pi,
          std::atan2(sum[2], std::hypot(sum[0], sum[1])) * 180 / std::numbers::pi};
}

Location Projection::forward(Position position) const {
  Location point;
  GeographicLib::AzimuthalEquidistant().Forward(centre.y, centre.x, position.y, position.x, point.x, point.y);
  return point;
}

Position Projection::back(Location point) const {
  Position at;
  GeographicLib::AzimuthalEquidistant().Reverse(centre.y, centre.x, point.x, point.y, at.y, at.x);
  return {longitude_near(at.x, centre.x), at.y};
}

double Projection::area_scale(Location point) const {
  double unused = 0;
  double scale = 1;
  GeographicLib::AzimuthalEquidistant().Reverse(centre.y, centre.x, point.x, point.y, unused, unused, unused,
                                                scale);
  return scale;
}

}  // namespace iruka::internal
