#include "models/distance/g0/kernel.hpp"

#include "numerics/special/special.hpp"

namespace iruka::internal::g0 {

double kernel(const Matrix& x, const Vector& y, const Vector& beta, Vector& gradient) {
  const Index count = y.size() / 2;
  const Vector eta = product(x, beta);
  Vector residuals(2 * count);
  double sum = 0;
  for (Index i = 0; i < count; ++i) {
    // Dividing through by (1 - p1)(1 - p2), the histories 10, 01 and 11 have the odds e^a, e^b and e^(a + b).
    const double a = eta[i];
    const double b = eta[count + i];
    const double largest = std::max({a, b, a + b});
    const std::array odds{std::exp(a - largest), std::exp(b - largest), std::exp(a + b - largest)};
    const double total = odds[0] + odds[1] + odds[2];
    sum += y[i] * a + y[count + i] * b - largest - std::log(total);
    residuals[i] = y[i] - (odds[0] + odds[2]) / total;
    residuals[count + i] = y[count + i] - (odds[1] + odds[2]) / total;
  }
  for (Index j = 0; j < x.cols(); ++j) gradient[j] = x.col(j).dot(residuals);
  return sum;
}

ByPlatform chances(const Matrix& x, const Vector& beta) {
  const Index count = x.rows() / 2;
  const Vector p = product(x, beta).unaryExpr([](double eta) { return logistic(eta); });
  const Matrix gradient = (p.array() * (1 - p.array())).matrix().asDiagonal() * x;
  const Chances first{p.head(count), gradient.topRows(count)};
  const Chances second{p.tail(count), gradient.bottomRows(count)};
  const Vector missed_first = 1 - first.p.array();
  const Vector missed_second = 1 - second.p.array();
  return {first,
          second,
          {first.p + missed_first.cwiseProduct(second.p),
           missed_second.asDiagonal() * first.gradient + missed_first.asDiagonal() * second.gradient}};
}

}  // namespace iruka::internal::g0
