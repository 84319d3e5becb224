#include "numerics/mcmc/metric.hpp"

#include "numerics/simd/vector_math.hpp"

namespace iruka::internal {
namespace {

Vector spread(const Matrix& rows) {
  // Left inside the expression, all the means would be worked out again for each column.
  const Eigen::RowVectorXd means = rows.colwise().mean();
  return (rows.rowwise() - means).colwise().norm().transpose();
}

Matrix matrix_power(const Matrix& m, double power) {
  return map_eigenvalues(m, [=](double value) { return std::pow(std::max(value, 1e-12), power); });
}

// A dense metric makes each step dearer, and the more so the more dimensions. With many, it must earn that.
constexpr Index always_dense = 16;

bool is_nearly_round(const Matrix& factor) {
  const Vector variances = spectrum(product(factor, factor.transpose())).values;
  return variances.maxCoeff() < 25 * variances.minCoeff();
}

Matrix with_padding(const Matrix& m) {
  Matrix longer = Matrix::Zero(padded(m.rows()), m.cols());
  longer.topRows(m.rows()) = m;
  return longer;
}

}  // namespace

Metric Metric::estimate(const Matrix& draws, const Matrix& gradients, bool dense) {
  const Vector ratios = spread(draws).cwiseQuotient(spread(gradients));
  Metric metric(ratios.unaryExpr(
      [](double ratio) { return ratio > 0 && std::isfinite(ratio) ? std::sqrt(ratio) : 1e-2; }));
  if (!dense) return metric;

  // After the diagonal scaling, a ridge pulls what the window says little about towards no correlation.
  const Index size = draws.cols();
  const Matrix outer = metric.scales_ * metric.scales_.transpose();
  const Matrix ridge =
      Matrix::Identity(size, size) * (0.1 * static_cast<double>(size) / static_cast<double>(draws.rows()));
  const Matrix of_draws = covariance_of(draws).cwiseQuotient(outer) + ridge;
  const Matrix of_gradients = covariance_of(gradients).cwiseProduct(outer) + ridge;
  const Matrix middle = matrix_power(sandwich(matrix_power(of_gradients, 0.5), of_draws), 0.25);
  const Matrix factor = metric.scales_.asDiagonal() * product(matrix_power(of_gradients, -0.5), middle);
  if (!factor.allFinite() ||
      (size > always_dense && is_nearly_round(metric.scales_.cwiseInverse().asDiagonal() * factor)))
    return metric;
  metric.factor_ = with_padding(factor);
  metric.transposed_ = with_padding(factor.transpose());
  return metric;
}

void Metric::apply(const Matrix& matrix, const Vector& in, Vector& out) const {
  if (matrix.size() == 0) {
    vector_math().scale(scales_.data(), in.data(), out.data(), scales_.size());
  } else {
    vector_math().multiply(matrix.data(), in.data(), out.data(), matrix.rows(), matrix.cols());
  }
}

}  // namespace iruka::internal
