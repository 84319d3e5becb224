#include "models/distance/surface/regression/kernel.hpp"

#include "numerics/random/random.hpp"
#include "support/support.hpp"

namespace iruka::internal::surface {
namespace {

// An intercept, two penalised pairs of columns, and a shift.
Regression small_regression(Counts::Family family) {
  Random random(1, Stream::trial);
  Regression regression{family, Matrix::Ones(30, 6), Vector(30), Vector(30), {{1, 2}, {3, 2}}, 1};
  for (Index i = 0; i < 30; ++i) {
    for (Index j = 1; j < 6; ++j) regression.x(i, j) = random.normal();
    regression.offset[i] = random.uniform();
    regression.y[i] = 1.7 * static_cast<double>(random.poisson(std::exp(regression.x(i, 1))));
  }
  return regression;
}

// The criterion as model.hpp states it, with W by differences. `beta` must be the peak.
double plain_criterion(const Regression& regression, const Counts& counts, const Vector& penalty,
                       const Vector& beta, const Vector& at) {
  const Vector eta = regression.offset + product(regression.x, beta);
  Vector scores(eta.size());
  Vector weights(eta.size());
  double criterion =
      beta.cwiseAbs2().dot(penalty) / (2 * counts.phi) - (at[0] + at[1]) - std::log(counts.phi);
  for (Index i = 0; i < eta.size(); ++i) {
    const auto kernel = [&](double step) {
      return counts.log_kernel(regression.y[i], std::exp(eta[i] + step));
    };
    criterion -= kernel(0) / counts.phi + counts.log_constant(regression.y[i], 200);
    scores[i] = (kernel(1e-5) - kernel(-1e-5)) / 2e-5;
    weights[i] = (2 * kernel(0) - kernel(1e-3) - kernel(-1e-3)) / 1e-6;
  }
  EXPECT_LT((product(regression.x.transpose(), scores) - penalty.cwiseProduct(beta)).norm(), 1e-6);
  const Matrix curvature =
      sandwich(regression.x.transpose(), weights.asDiagonal()) + Matrix(penalty.asDiagonal());
  return criterion + spectrum(curvature).values.array().log().sum() / 2;
}

TEST(RestrictedLikelihood, IsTheModelsCriterionWithItsGradient) {
  using enum Counts::Family;
  Random random(2, Stream::trial);
  for (const Counts::Family family : {tweedie, negbin, quasipoisson}) {
    const Regression regression = small_regression(family);
    RestrictedLikelihood likelihood(regression);
    for (int trial = 0; trial < 4; ++trial) {
      const Vector at = likelihood.start().unaryExpr([&](double start) { return start + random.normal(); });
      Vector gradient(at.size());
      const double value = likelihood(at, gradient);
      EXPECT_NEAR(-value,
                  plain_criterion(regression, likelihood.counts_at(at), likelihood.penalty_at(at),
                                  likelihood.beta(), at),
                  1e-5);
      expect_gradient(std::ref(likelihood), at, 1e-5);
    }
  }
}

TEST(Tweedie, HasTheTotalChanceOneAndItsMeanAndVariance) {
  const Counts counts{Counts::Family::tweedie, 0.8, 1.3};
  const double mu = 3;
  std::array<double, 3> moments{std::exp(counts.log_kernel(0, mu) / counts.phi)};
  for (int i = 0; i < 1500; ++i) {
    const double y = 0.02 * (i + 0.5);
    const double chance = 0.02 * std::exp(counts.log_kernel(y, mu) / counts.phi + counts.log_constant(y, 60));
    moments = {moments[0] + chance, moments[1] + chance * y, moments[2] + chance * y * y};
  }
  expect_close(moments[0], 1, 1e-5);
  expect_close(moments[1], mu, 1e-5);
  expect_close(moments[2] - mu * mu, counts.phi * counts.variance(mu), 1e-4);
}

TEST(Tweedie, ALongSeriesIsSummedInStrides) {
  const Counts counts{Counts::Family::tweedie, 0.05, 1.4};
  EXPECT_NEAR(CountKernel(Vector::Constant(1, 900)).constant(counts).value, counts.log_constant(900, 4000),
              1e-7);
}

}  // namespace
}  // namespace iruka::internal::surface
