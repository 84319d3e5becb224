#include "numerics/mcmc/sampler.hpp"

#include "numerics/mcmc/diagnostics.hpp"
#include "numerics/mcmc/slice.hpp"
#include "support/support.hpp"

namespace iruka::internal {
namespace {

Posterior draw(const LogDensity& model, Index size) {
  SamplerOptions options;
  options.draws = 8000;
  return sample({model, Vector::Zero(size), Vector::Ones(size)}, ChainPlan(options, {}));
}

// Within four of the chains' own Monte Carlo errors, which must themselves be small.
void expect_mean(const Vector& values, double truth, double largest_error) {
  std::vector<double> sorted;
  const double error = Diagnostics(4, values.size() / 4)(span_of(values), sorted).mcse;
  EXPECT_LT(error, largest_error);
  EXPECT_NEAR(values.mean(), truth, 4 * error);
}

TEST(Sampler, CorrelatedNormalWithUnequalScales) {
  Matrix covariance(2, 2);
  covariance << 1e4, 0.99, 0.99, 1e-4;
  const Matrix precision = generalised_inverse(covariance).matrix;
  const Posterior posterior = draw(
      [&](const Vector& at, Vector& gradient) {
        gradient = -precision.lazyProduct(at);
        return gradient.dot(at) / 2;
      },
      2);
  EXPECT_EQ(posterior.divergences, 0);
  expect_mean(posterior.draws.col(0), 0, 2);
  expect_mean(posterior.draws.col(1).cwiseAbs2(), 1e-4, 4e-6);
  expect_mean(posterior.draws.rowwise().prod(), 0.99, 0.04);
}

TEST(Sampler, Gamma) {
  // The log of a gamma with shape 3.
  const Posterior posterior = draw(
      [](const Vector& at, Vector& gradient) {
        gradient[0] = 3 - std::exp(at[0]);
        return 3 * at[0] - std::exp(at[0]);
      },
      1);
  const Vector values = posterior.draws.col(0).array().exp();
  expect_mean(values, 3, 0.05);
  expect_mean(values.cwiseAbs2(), 12, 0.4);
}

// v ~ Normal(0, sd), and each other element ~ Normal(0, exp(v / 2)).
LogDensity funnel(double sd) {
  return [=](const Vector& at, Vector& gradient) {
    const auto others = static_cast<double>(at.size() - 1);
    const double squares = at.tail(at.size() - 1).squaredNorm() * std::exp(-at[0]);
    gradient = -at * std::exp(-at[0]);
    gradient[0] = -at[0] / square(sd) + (squares - others) / 2;
    return -(square(at[0] / sd) + squares + others * at[0]) / 2;
  };
}

TEST(Sampler, Funnel) {
  const Posterior posterior = draw(funnel(1), 4);
  expect_mean(posterior.draws.col(0), 0, 0.05);
  expect_mean(posterior.draws.col(0).cwiseAbs2(), 1, 0.06);
  expect_mean(posterior.draws.col(1).cwiseAbs2(), std::exp(0.5), 0.15);
}

TEST(Sampler, ASteepFunnelShowsInTheDiagnostics) {
  const Posterior posterior =
      sample({funnel(9), Vector::Zero(4), Vector::Ones(4)}, ChainPlan({.draws = 400}, {}));
  std::vector<double> sorted;
  EXPECT_LT(Diagnostics(4, 100)(to_list(posterior.draws.col(0)), sorted).ess_bulk, 100);
}

TEST(Sampler, SliceStepsKeepAnExponential) {
  Random random(1, Stream::sampler);
  Vector values(20000);
  double at = 1;
  for (double& value : values)
    value = at = slice_step([](double x) { return x < 0 ? -HUGE_VAL : -x; }, at, 2, random);
  expect_mean(values, 1, 0.02);
}

}  // namespace
}  // namespace iruka::internal
