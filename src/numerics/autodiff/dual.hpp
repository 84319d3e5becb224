// Derivatives of a model that is a template on its scalar type, by Eigen's AutoDiff.
//
// Such a model calls exp, log and the rest without std::, and names the type of each variable: `auto` would
// keep a reference to a temporary.
#pragma once

#include <Eigen/Core>  // AutoDiff does not include it
#include <unsupported/Eigen/AutoDiff>

#include "numerics/linear/matrix.hpp"
#include "numerics/special/special.hpp"

namespace iruka::internal {

// A number with its derivatives in N directions.
template <int N>
using Dual = Eigen::AutoDiffScalar<Eigen::Matrix<double, N, 1>>;

// The point at which a model is evaluated.
template <class T>
using Point = std::span<const T>;

using std::abs, std::cos, std::exp, std::expm1, std::log, std::log1p, std::pow, std::sqrt;

// The value alone, for a comparison or a choice of formula.
inline double plain(double x) { return x; }
template <class Slopes>
double plain(const Eigen::AutoDiffScalar<Slopes>& x) {
  return x.value();
}

// f(x), from its value and slope there. It gives AutoDiff the elementary functions that it lacks.
template <class Slopes>
auto chained(double value, double slope, const Eigen::AutoDiffScalar<Slopes>& x) {
  return Dual<std::decay_t<Slopes>::RowsAtCompileTime>(value, slope * x.derivatives());
}

template <class Slopes>
auto log1p(const Eigen::AutoDiffScalar<Slopes>& x) {
  return chained(std::log1p(x.value()), 1 / (1 + x.value()), x);
}

template <class Slopes>
auto expm1(const Eigen::AutoDiffScalar<Slopes>& x) {
  return chained(std::expm1(x.value()), std::exp(x.value()), x);
}

template <class Slopes>
auto logistic(const Eigen::AutoDiffScalar<Slopes>& x) {
  const double p = logistic(x.value());
  return chained(p, p * logistic(-x.value()), x);
}

template <class Slopes>
auto softplus(const Eigen::AutoDiffScalar<Slopes>& x) {
  return chained(softplus(x.value()), logistic(x.value()), x);
}

template <class Slopes>
auto log_gamma(const Eigen::AutoDiffScalar<Slopes>& x) {
  return chained(log_gamma(x.value()), digamma(x.value()), x);
}

template <class Slopes>
auto square(const Eigen::AutoDiffScalar<Slopes>& x) {
  return chained(square(x.value()), 2 * x.value(), x);
}

// x_i' beta, for row i of a design matrix.
template <class T, class Design>
T linear_predictor(const Design& x, Index i, Point<T> beta) {
  T sum = 0;
  for (Index j = 0; j < std::ssize(beta); ++j) sum += x(i, j) * beta[j];
  return sum;
}

// Evaluates model(Point<T>) once for every N parameters.
template <int N = 4, class Model>
double value_and_gradient(const Model& model, const Vector& at, Vector& gradient) {
  if (at.size() == 0) return model(span_of(at));
  std::vector<Dual<N>> point(at.begin(), at.end());
  gradient.resize(at.size());
  double value = 0;
  for (Index first = 0; first < at.size(); first += N) {
    const Index count = std::min<Index>(N, at.size() - first);
    for (Index k = 0; k < count; ++k) point[first + k].derivatives()[k] = 1;
    const Dual<N> result = model(Point<Dual<N>>(point));
    value = result.value();
    for (Index k = 0; k < count; ++k) {
      gradient[first + k] = result.derivatives()[k];
      point[first + k].derivatives()[k] = 0;
    }
  }
  return value;
}

// The model, for the optimiser or the sampler.
template <int N = 4, class Model>
LogDensity differentiated(Model model) {
  return [model = std::move(model)](const Vector& at, Vector& gradient) {
    return value_and_gradient<N>(model, at, gradient);
  };
}

}  // namespace iruka::internal
