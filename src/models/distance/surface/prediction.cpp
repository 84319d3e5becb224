#include "models/distance/surface/prediction.hpp"

#include <numeric>

#include "numerics/geography/plane.hpp"
#include "numerics/linear/tall_matrix.hpp"

namespace iruka::internal::surface {
namespace {

std::vector<bool> find_outside(const Basis& basis, const Sites& segments, const Grid& grid) {
  std::vector<bool> outside(grid.count);
  for (const Covariate& seen : segments.covariates) {
    const auto [least, most] = std::minmax_element(seen.values.begin(), seen.values.end());
    const std::vector<double>& values = covariate_named(grid.covariates, seen.name).values;
    for (Index cell = 0; cell < grid.count; ++cell)
      outside[cell] = outside[cell] || values[cell] < *least || values[cell] > *most;
  }
  for (const SmoothBasis& one : basis.smooths) {
    if (one.smooth.variables.size() < 2) continue;
    const Polygon hull{convex_hull(points_of(one.smooth, segments.covariates))};
    const std::vector<Location> points = points_of(one.smooth, grid.covariates);
    for (Index cell = 0; cell < grid.count; ++cell)
      outside[cell] = outside[cell] || !covers(hull, points[cell]);
  }
  return outside;
}

}  // namespace

Prediction predict(const Basis& basis, const Smoothed& fit, const Sites& segments, const Grid& grid) {
  const Index size = basis.of_segments.cols();
  const Index total = std::ssize(grid.stratum_names);
  const Matrix covariance = fit.covariance.topLeftCorner(size, size);
  Prediction all{.outside = find_outside(basis, segments, grid)};
  all.area = all.abundance = all.abundance_outside = Vector::Zero(total + 1);
  Matrix gradients = Matrix::Zero(total + 1, size);
  constexpr Index at_once = 4096;
  for (Index first = 0; first < grid.count; first += at_once) {
    std::vector<Index> cells(std::min(at_once, grid.count - first));
    std::iota(cells.begin(), cells.end(), first);
    const Matrix rows = basis.rows(take_rows(grid.covariates, cells), std::ssize(cells));
    const TallMatrix tall(rows);
    const Vector eta = tall.times(fit.beta.head(size));
    for (const double variance : tall.quadratic_forms(covariance)) all.squared_cv.push_back(variance);
    for (const Index cell : cells) {
      const double animals = grid.areas[cell] * all.density.emplace_back(std::exp(eta[cell - first]));
      for (const Index stratum : {grid.strata[cell], total}) {
        all.area[stratum] += grid.areas[cell];
        all.abundance[stratum] += animals;
        all.abundance_outside[stratum] += all.outside[cell] ? animals : 0;
        gradients.row(stratum) += animals * rows.row(cell - first);
      }
    }
  }
  all.covariance = sandwich(gradients, covariance);
  return all;
}

}  // namespace iruka::internal::surface
