// The thin-plate regression spline of one or two variables (Wood 2003).
#pragma once

#include "base/shapes.hpp"
#include "numerics/linear/matrix.hpp"

namespace iruka::internal {

// Of points sorted by x and then y.
std::vector<Location> distinct_points(std::vector<Location> points);

// With one variable, every y is 0.
class ThinPlate {
 public:
  // `rank` is at least dimensions + 2, and at most the number of distinct points, or `most_knots`.
  ThinPlate(const std::vector<Location>& points, int dimensions, Index rank);

  static constexpr Index most_knots = 2000;

  // The penalty is the sum of squares of the coefficients of this many columns.
  [[nodiscard]] Index penalised() const { return weights_.cols(); }
  // A row for each point: those columns, and then the coordinates. None is centred.
  [[nodiscard]] Matrix rows(const std::vector<Location>& points) const;

 private:
  [[nodiscard]] Location scaled(Location point) const;
  // Fills eta(r) from a scaled point to each knot from `first` on.
  void radial(Location point, Index first, double* values) const;
  [[nodiscard]] Spectrum leading_eigenpairs(Index rank) const;

  int dimensions_;
  Location centre_;
  double scale_ = 1;
  Vector knot_x_, knot_y_;
  Matrix weights_;  // a row for each knot
};

}  // namespace iruka::internal
