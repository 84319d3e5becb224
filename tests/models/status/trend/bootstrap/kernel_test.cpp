#include "models/status/trend/bootstrap/kernel.hpp"

#include <numbers>

#include "models/status/trend/bootstrap/model.hpp"
#include "numerics/random/random.hpp"
#include "support/support.hpp"

namespace iruka::internal::trend {
namespace {

Matrix awkward_counts() {
  Matrix counts(4, 4);
  counts << 800, 0, NAN, 350, 260, 420, NAN, NAN, 0, NAN, 1500, NAN, 3400, 4100, NAN, 900;
  return counts;
}

TEST(TrendLaplace, TheGradientMatchesDifferences) {
  const LaplaceKernel likelihood(awkward_counts(), Eigen::Vector4d(0, -4, 3, 9));
  for (const double log_sd : {-1.0, 0.5, 2.0})
    expect_gradient(likelihood, to_vector(std::array{6.5, 5.7, 1.0, 8.2, 0.01, log_sd}), 1e-4);
}

// With large counts that fit, the expected information is the observed one and Laplace's method is nearly
// exact.
TEST(TrendLaplace, AYearsIntegralMatchesQuadrature) {
  const Eigen::Vector2d counts(3000, 7000);
  const double sd = 0.8;
  // Only the difference of the two effects matters, and its variance is twice theirs.
  double integral = 0;
  for (int i = -20000; i < 20000; ++i) {
    const double difference = i / 5000.0;
    const double share = 1 / (1 + std::exp(-difference));
    integral += std::exp(3000 * std::log(share / 0.3) + 7000 * std::log((1 - share) / 0.7) -
                         square(difference / sd) / 4) /
                (2 * sd * std::sqrt(std::numbers::pi)) / 5000;
  }
  YearIntegrals year(counts, Vector::Ones(1), InstructionSet::baseline);
  ASSERT_TRUE(year.integrate(Vector::Zero(2), std::log(10000), 0, sd));
  EXPECT_NEAR(year.found().value[0], -std::log(integral), 1e-3);
}

TEST(TrendLaplace, RecoversTheTruthFromSimulatedCounts) {
  Random random(1, Stream::simulation);
  const Vector offsets = Vector::LinSpaced(41, -20, 20);
  Matrix counts(4, offsets.size());
  for (Index y = 0; y < offsets.size(); ++y) {
    const Vector weights = Vector::NullaryExpr(4, [&](Index j) {
      return static_cast<double>(j + 1) * std::exp(offsets[y] == 0 ? 0 : 0.5 * random.normal());
    });
    for (Index j = 0; j < 4; ++j)
      counts(j, y) = y % 5 == j + 1 ? NAN
                                    : static_cast<double>(random.poisson(20000 * std::pow(0.98, offsets[y]) *
                                                                         weights[j] / weights.sum()));
  }
  LaplaceKernel likelihood(counts, offsets);
  const Optimum fit = likelihood.fit(0.95, 1.04);
  ASSERT_TRUE(fit.converged);
  expect_close(std::exp(likelihood.log_reference()), 20000, 0.01);
  expect_close(std::exp(fit.at[4]), 0.98, 0.001);
  expect_close(std::exp(fit.at[5]), 0.5, 0.25);
}

// One of the model's functions for a year, of the kernel's parameters followed by that year's xi.
LogDensity of_year(const Vector& counts, double t, bool marginal) {
  return differentiated([=]<class T>(Point<T> at) {
    const Index blocks = counts.size();
    const PaperParameters<T> parameters{at.first(blocks), at[blocks], exp(at[blocks + 1])};
    const PaperYear<T> year{counts, t, {at.end() - blocks, at.end()}};
    return marginal ? log_marginal(parameters, year) : log_joint(parameters, year);
  });
}

// The model's log-likelihood for a year, with xi at the mode that gives these shares. Adds its gradient, in
// which the mode moves so that the slope of the joint density by xi stays 0.
double add_year(const Vector& counts, double t, const Vector& shares, const Vector& at, Vector& gradient) {
  const Index blocks = counts.size();
  Vector xi = shares.array().log() - at.head(blocks).array();
  xi.array() -= xi.mean();
  Vector whole(at.size() + blocks);
  whole << at, xi;
  Vector slopes;
  const double value = of_year(counts, t, true)(whole, slopes);
  gradient += slopes.head(at.size());
  if (t == 0) return value;

  const LogDensity joint = of_year(counts, t, false);
  const Matrix information = observed_information(joint, whole);
  const Matrix of_effects = information.bottomRightCorner(blocks, blocks);
  const Matrix inverse = generalised_inverse(of_effects, 1e-14).matrix;
  gradient -= product(information.topRightCorner(at.size(), blocks), product(inverse, slopes.tail(blocks)));
  joint(whole, slopes);
  EXPECT_TRUE(cholesky(of_effects)) << "xi is not at a maximum";
  EXPECT_LT(product(inverse, slopes.tail(blocks)).norm(), 1e-7) << "xi is not at the mode";
  return value;
}

// The kernel finds each mode to 1e-8, and the model's curvature comes from differences.
void expect_laplace_model(const Matrix& counts, const Vector& offsets, const Vector& centre,
                          InstructionSet set) {
  LaplaceKernel kernel(counts, offsets, set);
  const LogDensity model = [&](const Vector& at, Vector& gradient) {
    kernel(at, gradient);
    gradient.setZero();
    double value = 0;
    for (Index y = 0; y < offsets.size(); ++y)
      value += add_year(counts.col(y), offsets[y], kernel.shares(y), at, gradient);
    return value;
  };
  expect_same_density(std::ref(kernel), model, centre, 0.02, 1e-6);
}

TEST(TrendLaplace, TheKernelIsTheModel) {
  const Vector offsets = Eigen::Vector4d(0, -4, 3, 9);
  for (const InstructionSet set : supported_instruction_sets()) {
    for (const double log_sd : {-1.0, 0.5, 2.0})
      expect_laplace_model(awkward_counts(), offsets, to_vector(std::array{6.5, 5.7, 1.0, 8.2, 0.01, log_sd}),
                           set);
    // One block; a reference year that lacks a block; and more years than one group holds.
    expect_laplace_model(Eigen::RowVector4d(30, 0, 41, 25), offsets, Eigen::Vector3d(3.4, 0, -1), set);
    expect_laplace_model(awkward_counts().topRows(3), Eigen::Vector4d(-3, 0, 2, 5),
                         to_vector(std::array{6.0, 5.7, 7.0, 0.01, 0.0}), set);
    expect_laplace_model(awkward_counts().replicate(1, 3), Vector::LinSpaced(12, -4, 7),
                         to_vector(std::array{6.5, 5.7, 1.0, 8.2, 0.01, 0.5}), set);
  }
}

}  // namespace
}  // namespace iruka::internal::trend
