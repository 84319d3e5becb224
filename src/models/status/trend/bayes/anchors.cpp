#include "models/status/trend/bayes/anchors.hpp"

#include "numerics/special/special.hpp"

namespace iruka::internal::trend {
namespace {

// A Poisson regression of the sightings on the block and a common slope.
struct Line {
  Vector sizes;     // of the blocks, in the reference year
  Matrix expected;  // sightings
};

Line fit_line(const Matrix& sightings, const Matrix& inverse_unit, const Vector& offsets) {
  const auto line_at = [&](double slope) {
    const Matrix exposure = (slope * offsets).array().exp().matrix().asDiagonal() * inverse_unit;
    const Vector sizes = sightings.colwise().sum().cwiseMax(0.02).cwiseQuotient(exposure.colwise().sum());
    return Line{sizes, exposure * sizes.asDiagonal()};
  };
  const auto fit = [&](double slope) {
    const Eigen::ArrayXXd expected = line_at(slope).expected;
    return (sightings.array() * (expected + 1e-300).log() - expected).sum() - square(slope / 0.1) / 2;
  };
  return line_at(find_maximum(fit, -1, 1));
}

}  // namespace

RoughFit set_anchors(Cells& cells, const Vector& offsets, double looseness) {
  const Matrix sightings = cells.sightings.topRows(cells.years);
  const Line line = fit_line(sightings, cells.inverse_unit.topRows(cells.years), offsets);
  const Vector shares = line.sizes / line.sizes.sum();
  const Vector delta = shares.array().log();
  // The precision of each delta, if the animals never move and if they move as usual.
  constexpr double usual_movement = 0.15;
  Vector still = Vector::Constant(shares.size(), 0.1);
  Vector moving = still;
  for (Index y = 0; y < cells.years; ++y) {
    // The line counts as so many sightings for the year's total. A complete year's total says nothing of
    // shares.
    const bool complete = line.expected.row(y).minCoeff() > 0;
    const double weight = complete ? 1 : 1 / std::max(looseness, 1e-12);
    const double lift = (sightings.row(y).sum() + weight) / (line.expected.row(y).sum() + weight);
    for (Index j = 0; j < shares.size(); ++j) {
      const double expected = lift * line.expected(y, j);
      if (expected == 0) continue;
      // One scoring step from the line where there are few sightings, and the estimate itself where many.
      const double fitted = expected + (sightings(y, j) - expected) * expected / (expected + 4);
      const double own_part = std::min(1.0, fitted / (sightings.row(y).sum() + weight));
      cells.information(y, j) = fitted * (1 - (complete ? shares[j] : std::max(shares[j], own_part)));
      cells.anchor(y, j) = delta[j] + std::log(fitted / expected) + (sightings(y, j) - fitted) / fitted;
      still[j] += fitted;
      moving[j] += 1 / (1 / fitted + usual_movement);
    }
  }
  return {delta, still.cwiseInverse(), (moving.cwiseInverse() - still.cwiseInverse()) / usual_movement};
}

}  // namespace iruka::internal::trend
