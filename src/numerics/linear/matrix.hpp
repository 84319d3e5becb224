// Vectors, matrices and their decompositions. Eigen's solvers are compiled once, behind these functions.
#pragma once

#include <Eigen/Core>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "base/limits.hpp"

namespace iruka::internal {

using Vector = Eigen::VectorXd;
using Matrix = Eigen::MatrixXd;

// A model, for every sampler and optimiser: returns the log density at a point and fills its gradient.
// Each thread works on its own copy, so a model may keep scratch space.
using LogDensity = std::function<double(const Vector& at, Vector& gradient)>;

inline std::span<double> span_of(Vector& v) { return {v.data(), static_cast<std::size_t>(v.size())}; }
inline std::span<const double> span_of(const Vector& v) {
  return {v.data(), static_cast<std::size_t>(v.size())};
}
inline std::vector<double> to_list(const Vector& v) { return {v.data(), v.data() + v.size()}; }
inline Vector to_vector(std::span<const double> list) {
  return Eigen::Map<const Vector>(list.data(), std::ssize(list));
}
constexpr double square(double x) { return x * x; }

// a * b, and a * m * a'.
Matrix product(const Matrix& a, const Matrix& b);
Matrix sandwich(const Matrix& a, const Matrix& m);
// v' * m * v.
double quadratic_form(const Vector& v, const Matrix& m);
// The covariance of the columns.
Matrix covariance_of(const Matrix& rows);

// The lower factor, or nothing if the matrix is not positive definite.
std::optional<Matrix> cholesky(const Matrix& m);
// lower^-1 * right.
Matrix solve_lower(const Matrix& lower, const Matrix& right);

struct Spectrum {
  Vector values;  // ascending
  Matrix vectors;
};

Spectrum spectrum(const Matrix& symmetric);
// The same matrix with `change` applied to its eigenvalues.
Matrix map_eigenvalues(const Matrix& symmetric, const std::function<double(double)>& change);
// F with F F' = m, for a matrix that may be singular. It has a column for each direction that varies.
Matrix square_root(const Matrix& m);
// A square R with R R' = m that moves smoothly with m. Rounding can turn the sign of a column of the other.
Matrix steady_root(const Matrix& m);

struct Inverse {
  Matrix matrix;
  Index rank = 0;
};

// Inverts an information matrix in the directions where it has information, whatever the parameters' scales.
Inverse generalised_inverse(const Matrix& information, double tolerance = 1e-10);

}  // namespace iruka::internal
