// Automatic derivatives.
#include "numerics/autodiff/dual.hpp"

#include "support/support.hpp"

namespace iruka::internal {
namespace {

template <class T>
T every_function(Point<T> x) {
  return log1p(x[0] * x[1]) + expm1(x[1] - x[2]) * logistic(x[2] + x[3]) +
         softplus(x[3] * x[4]) * log_gamma(x[4] + x[0]) + square(x[0] - x[4]);
}

TEST(Dual, MatchesDifferencesInOnePassOrSeveral) {
  const auto model = [](auto at) { return every_function(at); };
  const Vector at = Vector::LinSpaced(5, 0.3, 2.1);
  expect_gradient(differentiated<2>(model), at);
  expect_gradient(differentiated<8>(model), at);
  Vector gradient;
  expect_close(value_and_gradient(model, at, gradient), model(span_of(at)), 1e-15);
}

}  // namespace

}  // namespace iruka::internal
