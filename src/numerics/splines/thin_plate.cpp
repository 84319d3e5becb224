#include "numerics/splines/thin_plate.hpp"

#include "numerics/simd/vector_math.hpp"
#include "numerics/splines/eigenpairs.hpp"

namespace iruka::internal {
namespace {

// An orthonormal basis of the vectors that are orthogonal to these columns.
Matrix null_space(const Matrix& columns) {
  const Matrix span =
      product(columns, map_eigenvalues(product(columns.transpose(), columns),
                                       [](double value) { return value > 0 ? 1 / std::sqrt(value) : 0; }));
  return spectrum(product(span, span.transpose())).vectors.leftCols(columns.rows() - columns.cols());
}

}  // namespace

std::vector<Location> distinct_points(std::vector<Location> points) {
  std::sort(points.begin(), points.end(),
            [](Location a, Location b) { return a.x < b.x || (a.x == b.x && a.y < b.y); });
  points.erase(std::unique(points.begin(), points.end()), points.end());
  return points;
}

ThinPlate::ThinPlate(const std::vector<Location>& points, int dimensions, Index rank)
    : dimensions_(dimensions) {
  const auto count = static_cast<double>(points.size());
  for (const Location point : points) centre_ = {centre_.x + point.x / count, centre_.y + point.y / count};
  double spread = 0;
  for (const Location point : points) spread += square(distance_between(point, centre_)) / count;
  // In two dimensions the truncated basis depends slightly on the unit.
  constexpr double radius = 1000;
  scale_ = radius / std::sqrt(spread);

  const std::vector<Location> distinct = distinct_points(points);
  const Index knots = std::min(std::ssize(distinct), most_knots);
  const double stride = static_cast<double>(distinct.size() - 1) / static_cast<double>(knots - 1);
  Matrix plain = Matrix::Ones(knots, 3);
  for (Index i = 0; i < knots; ++i) {
    const Location knot = scaled(distinct[std::lround(static_cast<double>(i) * stride)]);
    plain(i, 1) = knot.x;
    plain(i, 2) = knot.y;
  }
  knot_x_ = plain.col(1);
  knot_y_ = plain.col(2);
  plain.col(0) *= radius;

  const Spectrum leading = leading_eigenpairs(rank);
  const Matrix free = null_space(product(leading.vectors.transpose(), plain.leftCols(dimensions + 1)));
  Spectrum penalty = spectrum(sandwich(free.transpose(), leading.values.asDiagonal()));
  for (Index j = 0; j < penalty.values.size(); ++j)
    penalty.vectors.col(j) /= std::sqrt(std::max(penalty.values[j], 1e-15 * penalty.values.maxCoeff()));
  weights_ = product(leading.vectors, product(free, penalty.vectors));
}

Location ThinPlate::scaled(Location point) const {
  return {(point.x - centre_.x) * scale_, (point.y - centre_.y) * scale_};
}

void ThinPlate::radial(Location point, Index first, double* values) const {
  vector_math().thin_plate(&knot_x_[first], dimensions_ == 1 ? nullptr : &knot_y_[first], point.x, point.y,
                           values, knot_x_.size() - first);
}

Spectrum ThinPlate::leading_eigenpairs(Index rank) const {
  const Index knots = knot_x_.size();
  Vector lower(knots * (knots + 1) / 2);
  double* column = lower.data();
  for (Index j = 0; j < knots; column += knots - j++) radial({knot_x_[j], knot_y_[j]}, j, column);
  return largest_eigenpairs(lower, knots, rank);
}

Matrix ThinPlate::rows(const std::vector<Location>& points) const {
  constexpr Index batch = 8;
  const Index knots = knot_x_.size();
  Matrix weights = Matrix::Zero(padded(penalised()), knots);
  weights.topRows(penalised()) = weights_.transpose();
  Matrix rows(std::ssize(points), penalised() + dimensions_);
  Matrix values = Matrix::Zero(knots, batch);
  Matrix sums(weights.rows(), batch);
  for (Index first = 0; first < rows.rows(); first += batch) {
    const Index count = std::min(batch, rows.rows() - first);
    for (Index i = 0; i < count; ++i) {
      const Location point = scaled(points[first + i]);
      radial(point, 0, values.col(i).data());
      for (int d = 0; d < dimensions_; ++d) rows(first + i, penalised() + d) = d == 0 ? point.x : point.y;
    }
    sums.setZero();
    vector_math().add_product(weights.data(), {values.data(), 1, knots}, sums.data(), weights.rows(), knots,
                              batch);
    rows.block(first, 0, count, penalised()) = sums.topLeftCorner(penalised(), count).transpose();
  }
  return rows;
}

}  // namespace iruka::internal
