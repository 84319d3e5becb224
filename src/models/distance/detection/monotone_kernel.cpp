#include "models/distance/detection/monotone_kernel.hpp"

#include "models/distance/detection/model.hpp"
#include "stage/rows/figures.hpp"

namespace iruka::internal {

Constraints rises_of(const DetectionKernel& kernel) {
  const std::vector<double> points = evenly_spaced(0, 1, monotonicity_points);
  const Matrix terms =
      Matrix::NullaryExpr(monotonicity_points, std::ssize(kernel.form().orders),
                          [&](Index k, Index j) { return series_term(kernel.form(), j, points[k]); });
  return [&kernel, points, terms](const Vector& at, Vector& values, Matrix& slopes) {
    const KeyCurve key = kernel.key_curve(at, 0);
    const Vector series = 1 + terms.lazyProduct(at.tail(terms.cols())).array();
    for (Index k = 0; k < monotonicity_points; ++k) {
      const KeyValue g = key.at(points[k]);
      const double factor = series[k] / series[0];
      values[k] = g.value * factor;
      if (kernel.key_terms() > 0) slopes(k, 0) = g.by_scale * factor;
      if (kernel.key_terms() > 1) slopes(k, 1) = g.by_shape * factor;
      slopes.row(k).tail(terms.cols()) = g.value / series[0] * (terms.row(k) - factor * terms.row(0));
    }
    values = -values;
    slopes = -slopes;
    for (Index k = 0; k + 1 < monotonicity_points; ++k) {
      values[k] -= values[k + 1];
      slopes.row(k) -= slopes.row(k + 1);
    }
  };
}

}  // namespace iruka::internal
