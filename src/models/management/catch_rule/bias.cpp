#include "models/management/catch_rule/bias.hpp"

#include "numerics/simd/vector_math.hpp"
#include "numerics/special/special.hpp"

namespace iruka::internal {
namespace {

Array exponentials(Array values) {
  vector_math().exp(values.data(), values.data(), values.size());
  return values;
}

// The logarithm of the integrand, which is concave.
struct BiasIntegrand {
  double a;
  const Array &m, &c;

  [[nodiscard]] Array at(const Array& x) const { return -a / 2 * (x - m).square() - c * exponentials(x); }
  [[nodiscard]] Array slope(const Array& x) const { return a * (m - x) - c * exponentials(x); }

  // At the peak, y = m - x has y e^y = c e^m / a. Newton's method starts from a y that is no less.
  [[nodiscard]] Array peak() const {
    Array x = m - (1 + c / a * exponentials(m)).log();
    for (int i = 0; i < 4; ++i) x += slope(x) / (a + c * exponentials(x));
    return x;
  }

  // Where it has fallen to nothing on one side of the peak. From outside, Newton's method stays outside.
  [[nodiscard]] Array end(const Array& top, double side) const {
    constexpr double fall = 13;
    const Array floor = at(top) - fall;
    const Array curvature = side > 0 ? Array(a + c * exponentials(top)) : Array::Constant(top.size(), a);
    Array x = top + side * (2 * fall / curvature).sqrt();
    for (int i = 0; i < 3; ++i) x -= (at(x) - floor) / slope(x);
    return x;
  }
};

// Gauss-Legendre on each side of the peak.
Array by_quadrature(const BiasIntegrand& f, double from, double to) {
  const Array peak = f.peak();
  const Array top = peak.max(from).min(to);
  const Array highest = f.at(top);
  const Quadrature& rule = gauss_legendre();
  Array sum = Array::Zero(top.size());
  for (const double side : {-1, 1}) {
    const Array start = side > 0 ? Array(top.max(peak)) : Array(top.min(peak));
    const Array reach = f.end(start, side).max(from).min(to) - top;
    for (int i = 0; i < Quadrature::size; ++i)
      sum += rule.weights[i] * reach.abs() * exponentials(f.at(top + rule.nodes[i] * reach) - highest);
  }
  return highest + sum.log();
}

}  // namespace

Array log_bias_integrals(double a, const Array& m, const Array& c, double from, double to) {
  if (c.maxCoeff() > 0) return by_quadrature({a, m, c}, from, to);
  const double root = std::sqrt(a);
  return m.unaryExpr(
      [&](double mean) { return log_normal_between(root * (from - mean), root * (to - mean)); });
}

}  // namespace iruka::internal
