// Maximum likelihood: a quasi-Newton search within bounds, checked against the true curvature at its end.
#pragma once

#include "numerics/linear/matrix.hpp"

namespace iruka::internal {

struct Bounds {
  Vector lower, upper;

  static Bounds symmetric(Index size, double limit) {
    return {Vector::Constant(size, -limit), Vector::Constant(size, limit)};
  }
  [[nodiscard]] bool touches(const Vector& at, Index i) const {
    return at[i] <= lower[i] + 1e-8 || at[i] >= upper[i] - 1e-8;
  }
};

struct Optimum {
  Vector at;
  double value = -HUGE_VAL;
  bool converged = false;

  // Higher, or as high and converged.
  [[nodiscard]] bool beats(const Optimum& other) const {
    return std::abs(value - other.value) < 1e-6 ? converged && !other.converged : value > other.value;
  }
};

// The parameters should be of order 1. Converged means that a Newton step would gain less than `tolerance`.
Optimum maximise(const LogDensity& model, const Vector& start, const Bounds& bounds,
                 double tolerance = 1e-10);

// Fills values that must not be positive, and their derivatives, a row for each.
using Constraints = std::function<void(const Vector& at, Vector& values, Matrix& jacobian)>;
Optimum maximise_constrained(const LogDensity& model, const Vector& start, const Bounds& bounds, Index count,
                             const Constraints& constraints);

// Minus the Hessian, by central differences of the gradient.
Matrix observed_information(const LogDensity& model, const Vector& at);

// The derivatives of f's values, a row for each, by central differences. For the delta method.
Matrix jacobian(const std::function<Vector(const Vector&)>& f, const Vector& at);

}  // namespace iruka::internal
