#include "numerics/mcmc/hamiltonian.hpp"

#include "numerics/mcmc/warm_up.hpp"
#include "support/support.hpp"

namespace iruka::internal {
namespace {

Hamiltonian started_at(const LogDensity& model, const Vector& at) {
  Hamiltonian::Point point{at, at};
  point.log_density = model(at, point.gradient);
  return {model, point};
}

LogDensity normal_with(const Vector& sds) {
  return [=](const Vector& at, Vector& gradient) {
    gradient = -at.cwiseQuotient(sds.cwiseAbs2());
    return gradient.dot(at) / 2;
  };
}

TEST(Hamiltonian, APathOfSetDurationKeepsANormalsEnergy) {
  const Vector sds = Vector::LinSpaced(50, 0.1, 5);
  Hamiltonian chain = started_at(normal_with(sds), sds);
  Random random(1, Stream::sampler);
  for (int i = 0; i < 100; ++i)
    EXPECT_NEAR(chain.for_duration(2, Metric(sds), 0.75, random).acceptance, 1, 1e-10);
}

// Exact draws must stay exact, even with the wrong metric and long steps. These are logs of a gamma with
// shape 2, whose mean is 2 and whose chance of being under 1 is 1 - 2 / e.
TEST(Hamiltonian, APathOfSetDurationKeepsASkewedDensity) {
  const LogDensity model = [](const Vector& at, Vector& gradient) {
    gradient[0] = 2 - std::exp(at[0]);
    return 2 * at[0] - std::exp(at[0]);
  };
  Random random(1, Stream::sampler);
  const Metric metric(Vector::Constant(1, 1.3));
  Eigen::ArrayXd ends(20000);
  double accepted = 0;
  for (double& end : ends) {
    Hamiltonian chain = started_at(model, Vector::Constant(1, std::log(random.gamma(2))));
    for (int i = 0; i < 3; ++i) accepted += chain.for_duration(2, metric, 0.75, random).acceptance / 60000;
    end = std::exp(chain.point().at[0]);
  }
  EXPECT_GT(accepted, 0.5);
  EXPECT_LT(accepted, 0.9);
  EXPECT_NEAR(ends.mean(), 2, 4 * std::sqrt(2.0 / 20000));
  EXPECT_NEAR((ends < 1).cast<double>().mean(), 1 - 2 / std::exp(1), 4 * std::sqrt(0.2 / 20000));
}

TEST(Hamiltonian, ADenseMetricKeepsACorrelatedNormal) {
  const Matrix root = (Matrix(2, 2) << 2, 0, 0.9, std::sqrt(0.19)).finished();
  const Matrix precision = generalised_inverse(product(root, root.transpose())).matrix;
  const LogDensity model = [&](const Vector& at, Vector& gradient) {
    gradient = -product(precision, at);
    return gradient.dot(at) / 2;
  };
  Random random(1, Stream::sampler);
  Matrix draws = product(Matrix::NullaryExpr(20000, 2, [&] { return random.normal(); }), root.transpose());
  const Metric metric = Metric::estimate(draws, -product(draws, precision), true);
  ASSERT_EQ(metric.diagonal(), nullptr);
  Hamiltonian chain = started_at(model, Vector::Zero(2));
  for (Index i = 0; i < draws.rows(); ++i) {
    ASSERT_GT(chain.for_duration(2, metric, 1, random).acceptance, 0.99);
    draws.row(i) = chain.point().at;
  }
  EXPECT_NEAR(covariance_of(draws)(0, 0), 4, 0.25);
  EXPECT_NEAR(covariance_of(draws)(0, 1), 1.8, 0.12);
}

std::optional<double> duration_for(const LogDensity& model, Index size, bool may_set) {
  Hamiltonian chain = started_at(model, Vector::Zero(size));
  WarmUp tuning(Metric(Vector::Ones(size)), 400, 0.8, may_set);
  Random random(1, Stream::sampler);
  for (Index i = 0; i < 200; ++i) {
    const Hamiltonian::Transition transition = chain.until_u_turn(tuning.metric(), tuning.step(), random);
    tuning.observe(chain.point(), transition);
  }
  return tuning.duration();
}

TEST(Hamiltonian, OnlyARoundPosteriorLeavesNuts) {
  const LogDensity round = normal_with(Vector::LinSpaced(100, 0.1, 5));
  EXPECT_NEAR(duration_for(round, 100, true).value_or(0), 2.2, 0.7);
  EXPECT_FALSE(duration_for(round, 100, false));
  // A random walk, which no diagonal metric makes round.
  const LogDensity walk = [](const Vector& at, Vector& gradient) {
    Vector steps = at;
    steps.tail(99) -= at.head(99);
    gradient = -steps;
    gradient.head(99) += steps.tail(99);
    return -steps.squaredNorm() / 2;
  };
  EXPECT_FALSE(duration_for(walk, 100, true));
}

}  // namespace
}  // namespace iruka::internal
