// What a map shows, and how its positions become dots.
#pragma once

#include <array>

#include "base/shapes.hpp"

namespace iruka::internal {

class View {
 public:
  // Azimuthal equidistant on a sphere, centred on the positions. With `on_earth` false they are in a plane.
  explicit View(const std::vector<Position>& positions, bool on_earth = true);

  [[nodiscard]] bool on_earth() const { return on_earth_; }
  // From (0, 0) at the bottom left.
  [[nodiscard]] const Box& frame() const { return frame_; }
  [[nodiscard]] double km_in_dot() const;
  [[nodiscard]] Location dot(Position position) const;
  // The longitudes and latitudes in the frame.
  [[nodiscard]] Box bounds() const;

 private:
  using Axis = std::array<double, 3>;

  [[nodiscard]] Location project(Position position) const;
  [[nodiscard]] Position position_at(Location dot) const;

  bool on_earth_;
  Position centre_;
  Axis up_{}, east_{}, north_{};
  Location corner_;
  double scale_ = 1;  // dots in a radian, or in a unit of the plane
  Box frame_;
};

}  // namespace iruka::internal
