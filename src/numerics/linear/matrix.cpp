#include "numerics/linear/matrix.hpp"

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>

namespace iruka::internal {

Matrix product(const Matrix& a, const Matrix& b) { return a * b; }

Matrix sandwich(const Matrix& a, const Matrix& m) { return product(product(a, m), a.transpose()); }

double quadratic_form(const Vector& v, const Matrix& m) { return v.dot(m.lazyProduct(v)); }

Matrix covariance_of(const Matrix& rows) {
  const Matrix centred = rows.rowwise() - rows.colwise().mean();
  return product(centred.transpose(), centred) / static_cast<double>(std::max<Index>(rows.rows() - 1, 1));
}

std::optional<Matrix> cholesky(const Matrix& m) {
  const Eigen::LLT<Matrix> factor(m);
  if (factor.info() != Eigen::Success || !m.allFinite()) return std::nullopt;
  return Matrix(factor.matrixL());
}

Matrix solve_lower(const Matrix& lower, const Matrix& right) {
  if (right.size() == 0) return right;  // Eigen would take the address of its first element
  return lower.triangularView<Eigen::Lower>().solve(right);
}

Spectrum spectrum(const Matrix& symmetric) {
  if (symmetric.size() == 0) return {};
  const Eigen::SelfAdjointEigenSolver<Matrix> solver(symmetric);
  return {solver.eigenvalues(), solver.eigenvectors()};
}

Matrix map_eigenvalues(const Matrix& symmetric, const std::function<double(double)>& change) {
  const Spectrum parts = spectrum(symmetric);
  Matrix scaled = parts.vectors;
  for (Index i = 0; i < scaled.cols(); ++i) scaled.col(i) *= change(parts.values[i]);
  return product(scaled, parts.vectors.transpose());
}

namespace {

// The square roots of the diagonal, with 1 where there is none.
Vector scales(const Matrix& m) {
  return m.diagonal().unaryExpr([](double d) { return d > 1e-290 ? std::sqrt(d) : 1.0; });
}

}  // namespace

Matrix square_root(const Matrix& m) {
  const Vector scale = scales(m);
  const Spectrum parts = spectrum(m.cwiseQuotient(scale * scale.transpose()));
  const Index rank = (parts.values.array() > 1e-13).count();
  Matrix root = parts.vectors.rightCols(rank);
  for (Index i = 0; i < rank; ++i)
    root.col(i) = root.col(i).cwiseProduct(scale) * std::sqrt(parts.values.tail(rank)[i]);
  return root;
}

Matrix steady_root(const Matrix& m) {
  const Vector scale = scales(m);
  Matrix root = map_eigenvalues(m.cwiseQuotient(scale * scale.transpose()),
                                [](double value) { return value > 1e-13 ? std::sqrt(value) : 0; });
  for (Index i = 0; i < root.cols(); ++i) root.col(i) = root.col(i).cwiseProduct(scale);
  return root;
}

Inverse generalised_inverse(const Matrix& information, double tolerance) {
  const Vector scale = scales(information);
  const Matrix outer = scale * scale.transpose();
  Inverse inverse;
  inverse.matrix = map_eigenvalues(information.cwiseQuotient(outer), [&](double value) {
                     if (!(value > tolerance)) return 0.0;
                     ++inverse.rank;
                     return 1 / value;
                   }).cwiseQuotient(outer);
  return inverse;
}

}  // namespace iruka::internal
