// Functions over arrays, in the widest instructions that the processor has.
#pragma once

#include "base/limits.hpp"
#include "numerics/simd/instruction_set.hpp"

namespace iruka::internal {

// Counts that are negative binomial with mean exp(intercept + slope x).
struct CountRegression {
  double intercept = 0, slope = 0, dispersion = 0;
};

// A sum over the counts, and its derivative by each parameter.
struct CountSums {
  double value;
  CountRegression gradient;
};

// Element (i, j) is data[i * down + j * across].
struct StridedMatrix {
  const double* data;
  Index down, across;
};

struct VectorMath {
  // Arguments beyond +-700 are taken as +-700. Here and in `log`, `out` may be `in`.
  void (*exp)(const double* in, double* out, Index count);
  // Arguments under 1e-300 are taken as that.
  void (*log)(const double* in, double* out, Index count);
  // The inverse complementary log-log g = 1 - exp(-exp(t)).
  void (*inverse_cloglog)(const double* t, double* g, Index count);
  // g of t = shape (location - x), with log g and its derivatives by the location and by log shape.
  void (*log_inverse_cloglog)(const double* location, const double* x, double shape, double* g, double* log_g,
                              double* by_location, double* by_shape, Index count);
  // log Gamma(x) and its derivative, for x > 0. `value` may be `x`.
  void (*log_gamma)(const double* x, double* value, double* slope, Index count);
  // For counts k with dispersion phi, the part of each log probability that depends on the mean:
  // k log(mean) - (k + phi) log(mean + phi). `by_log_x` is its derivative by log x.
  // With `weights`, each k is the sum of so many counts at one x.
  CountSums (*negative_binomial)(const double* k, const double* weights, const double* x, CountRegression at,
                                 double* value, double* by_log_x, Index count);
  // The sum of (k + phi) log(factor x + phi).
  double (*count_logs)(const double* k, const double* x, double factor, double dispersion, Index count);
  // The same with four columns of x, whose logs are taken as one. Their product must fit a double.
  double (*count_logs_by_four)(const double* k, const double* x, double factor, double dispersion,
                               Index count);
  // The thin-plate spline's function of the distance r from (at_x, at_y): r^2 log r; or with no `y`, r^3.
  void (*thin_plate)(const double* x, const double* y, double at_x, double at_y, double* out, Index count);

  // The sum of a b, and that of a b c.
  double (*dot)(const double* a, const double* b, Index count);
  double (*weighted_dot)(const double* a, const double* b, const double* c, Index count);
  // out = a + factor b. `out` may be `a`.
  void (*add_scaled)(const double* a, double factor, const double* b, double* out, Index count);
  // out = a b, element by element.
  void (*scale)(const double* a, const double* b, double* out, Index count);
  // out = matrix * in, for a matrix stored by columns.
  void (*multiply)(const double* matrix, const double* in, double* out, Index rows, Index columns);
  // out += a * b. a and out are stored by columns, and both sizes of out are multiples of 8.
  void (*add_product)(const double* a, StridedMatrix b, double* out, Index rows, Index depth, Index columns);
};

// Arrays of this length have no part vector at their end, which is slower.
constexpr Index padded(Index count) { return (count + 7) / 8 * 8; }

VectorMath vector_math_for(InstructionSet set);
// The best that this processor can run.
const VectorMath& vector_math();

}  // namespace iruka::internal
