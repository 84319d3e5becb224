#include "stage/maps/view.hpp"

#include <numbers>
#include <numeric>

#include "numerics/geography/earth.hpp"

namespace iruka::internal {
namespace {

constexpr double dots_across = 800;
constexpr double earth_radius_km = 6371;

}  // namespace

View::View(const std::vector<Position>& positions, bool on_earth) : on_earth_(on_earth) {
  if (on_earth) centre_ = mean_position(positions);
  up_ = unit_vector(centre_);
  east_ = unit_vector({centre_.x + 90, 0});
  north_ = unit_vector({centre_.x, centre_.y + 90});
  Box extent;
  for (const Position position : positions) extent.add(project(position));
  const double longest = std::max({extent.width(), extent.height(), on_earth ? 2 / earth_radius_km : 1e-9});
  extent = extent.widened(0.1 * longest, 0.1 * longest);
  scale_ = dots_across / std::max(extent.width(), extent.height());
  frame_ = {{0, 0},
            {dots_across, 2 * std::round(std::max(extent.height() * scale_, 0.55 * dots_across) / 2)}};
  corner_ = {extent.middle().x - frame_.middle().x / scale_, extent.middle().y - frame_.middle().y / scale_};
}

double View::km_in_dot() const { return earth_radius_km / scale_; }

Location View::project(Position position) const {
  if (!on_earth_) return position;
  const Axis unit = unit_vector(position);
  const auto along = [&](const Axis& axis) {
    return std::inner_product(unit.begin(), unit.end(), axis.begin(), 0.0);
  };
  const Location flat{along(east_), along(north_)};
  const double sine = std::max(distance_between({}, flat), 1e-12);
  return between({}, flat, std::atan2(sine, along(up_)) / sine);
}

Location View::dot(Position position) const {
  const Location at = project(position);
  return {(at.x - corner_.x) * scale_, (at.y - corner_.y) * scale_};
}

Position View::position_at(Location dot) const {
  const Location at{corner_.x + dot.x / scale_, corner_.y + dot.y / scale_};
  const double angle = std::max(distance_between({}, at), 1e-12);
  Axis unit;
  for (int i = 0; i < 3; ++i)
    unit[i] = std::cos(angle) * up_[i] + std::sin(angle) / angle * (at.x * east_[i] + at.y * north_[i]);
  return {longitude_near(std::atan2(unit[1], unit[0]) * 180 / std::numbers::pi, centre_.x),
          std::asin(std::clamp(unit[2], -1.0, 1.0)) * 180 / std::numbers::pi};
}

Box View::bounds() const {
  Box bounds;
  for (const Location edge : densified(frame_.ring(), 20)) bounds.add(position_at(edge));
  for (const double pole : {-90, 90}) {
    if (!frame_.holds(dot({0, pole}))) continue;
    bounds.least.x = centre_.x - 180;
    bounds.most.x = centre_.x + 180;
    bounds.add({centre_.x, pole});
  }
  return bounds;
}

}  // namespace iruka::internal
