#include "numerics/mcmc/metric.hpp"

#include "numerics/simd/vector_math.hpp"

namespace iruka::internal {
namespace {

Vector spread(const Matrix& rows) {
  // Left inside the expression, all the means would be worked out again for each column.
  const Eigen::RowVectorXd means = rows.colwise().mean();
  return (rows.rowwise() - means).colwise().norm().transpose();
}

// Whether its variance in every direction is from 1 / 5 to 5.
bool is_nearly_round(const Matrix& factor) {
  const Matrix covariance = product(factor, factor.transpose());
  const Matrix unit = Matrix::Identity(factor.rows(), factor.rows());
  return cholesky(covariance - unit / 5) && cholesky(5 * unit - covariance);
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
  const std::optional<Matrix> root = cholesky(of_gradients);
  if (!root) return metric;
  const Matrix middle = map_eigenvalues(sandwich(root->transpose(), of_draws),
                                        [](double value) { return std::pow(std::max(value, 1e-12), 0.25); });
  const Matrix scaled = product(solve_lower(*root, Matrix::Identity(size, size)).transpose(), middle);
  if (!scaled.allFinite() || (size > always_dense && is_nearly_round(scaled))) return metric;
  const Matrix factor = metric.scales_.asDiagonal() * scaled;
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
