#include "numerics/linear/design.hpp"
#include "numerics/optimise/optimiser.hpp"
#include "numerics/random/random.hpp"
#include "numerics/special/bucket_sort.hpp"
#include "numerics/special/quantile.hpp"
#include "numerics/special/special.hpp"
#include "support/property.hpp"
#include "support/support.hpp"

namespace iruka::internal {
namespace {

double rosenbrock(const Vector& at, Vector& gradient) {
  gradient << 400 * at[0] * (at[1] - square(at[0])) + 2 * (1 - at[0]), -200 * (at[1] - square(at[0]));
  return -100 * square(at[1] - square(at[0])) - square(1 - at[0]);
}

TEST(Optimiser, FindsThePeakInsideAndOnABound) {
  const Optimum free = maximise(rosenbrock, Eigen::Vector2d(-1.2, 1), Bounds::symmetric(2, 5));
  EXPECT_TRUE(free.converged);
  EXPECT_LT((free.at - Eigen::Vector2d(1, 1)).norm(), 1e-4);
  const Optimum held = maximise(rosenbrock, Eigen::Vector2d(-0.4, 0), Bounds::symmetric(2, 0.5));
  EXPECT_TRUE(held.converged);
  EXPECT_LT((held.at - Eigen::Vector2d(0.5, 0.25)).norm(), 1e-5);
}

TEST(Optimiser, SaysWhenItHasNotConverged) {
  const LogDensity misleading = [](const Vector& at, Vector& gradient) {
    gradient.setOnes();
    return -at[0];
  };
  EXPECT_FALSE(maximise(misleading, Vector::Zero(1), Bounds::symmetric(1, 5)).converged);
}

TEST(Design, HasRsContrastsAndDropsRepeats) {
  const Covariates covariates{
      {"sea", {0, 1, 2, 1}, {"calm", "rough", "wild"}}, {"x", {1, 2, 3, 5}}, {"twice", {2, 4, 6, 10}}};
  const Design design(parse_formula("sea + x + twice"), covariates, 4);
  EXPECT_EQ(design.names(""), (Names{"(Intercept)", "searough", "seawild", "x"}));
  EXPECT_EQ(design.dropped(), Names{"twice"});
  EXPECT_EQ(to_list(design.rows(covariates, 4).row(3)), (std::vector<double>{1, 1, 0, 5}));
}

// Which eigenvector of two correlated figures comes out positive hangs on the last bit of their variances.
TEST(SteadyRoot, IsARootThatRoundingCannotTurn) {
  for (const double correlation : {-1.0, -0.6, 0.0, 1e-16, 0.9}) {
    const auto covariance = [&](double sd) {
      return Matrix{{sd * sd, correlation * sd * 3}, {correlation * sd * 3, 9}};
    };
    const Matrix root = steady_root(covariance(0.7));
    EXPECT_LT((root * root.transpose() - covariance(0.7)).norm(), 1e-12);
    for (int step = 1; step <= 50; ++step)
      EXPECT_LT((steady_root(covariance(0.7 + step * 1e-13)) - root).norm(), 1e-9) << correlation;
  }
}

TEST(Special, MatchesTables) {
  expect_close(student_quantile(0.975, 10), 2.228139, 1e-6);
  expect_close(chi_square_tail(18.307038, 10), 0.05, 1e-6);
  expect_close(cramer_von_mises_tail(0.46136), 0.05, 1e-3);
  expect_close(beta_quantile(1, 2, 0).first, 1 - std::sqrt(0.5), 1e-9);
}

TEST(Quantile, IsTheSameSortedOrNot) {
  EXPECT_PROPERTY([] {
    const auto whole = *rc::gen::nonEmpty<std::vector<short>>();
    std::vector<double> values(whole.begin(), whole.end());
    const double level = *rc::gen::inRange(0, 101) / 100.0;
    const double found = quantile(values, level);
    std::sort(values.begin(), values.end());
    RC_ASSERT(found == sorted_quantile(values, level));
  });
}

// Plain, long-tailed, tied, constant, nearly constant, and as far apart as doubles can be.
double awkward_draw(int kind, Random& random) {
  const double z = random.normal();
  return std::array{z,         std::exp(20 * z), std::round(z), 3.0, 1 + 1e-15 * z, 1.7e308 * std::tanh(z),
                    1e-320 * z}[kind];
}

TEST(Quantile, BucketsAgreeWithAPlainSort) {
  Random random(1, Stream::trial);
  for (int trial = 0; trial < 280; ++trial) {
    std::vector<double> values(1 + random.below(trial < 70 ? 12 : 3000));
    for (double& value : values) value = awkward_draw(trial % 7, random);
    std::vector<double> sorted = values;
    std::sort(sorted.begin(), sorted.end());
    std::vector<double> ranked;
    for (const Ranked& entry : in_order(values)) ranked.push_back(values[entry.place]);
    ASSERT_EQ(ranked, sorted);
    const std::vector<double> levels{0.5, 0, 1, 0.025, random.uniform()};
    const std::vector<double> found = quantiles(values, levels);
    for (std::size_t i = 0; i < levels.size(); ++i) ASSERT_EQ(found[i], sorted_quantile(sorted, levels[i]));
  }
}

TEST(Quantile, PlacesAValueAmongManyWithTiesOrInOrder) {
  Random random(1, Stream::trial);
  for (int trial = 0; trial < 240; ++trial) {
    std::vector<double> values(31 + random.below(2000));
    const Index kinds = std::array<Index, 4>{1, 3, 50, 1'000'000}[trial % 4];
    for (double& value : values) value = static_cast<double>(random.below(kinds));
    std::vector<double> sorted = values;
    std::sort(sorted.begin(), sorted.end());
    if (trial % 3 == 0) values.assign(sorted.rbegin(), sorted.rend());
    const Index place =
        trial % 5 == 0 ? trial % 2 * (std::ssize(values) - 1) : random.below(std::ssize(values));
    put_in_place(values, place);
    std::sort(values.begin(), values.begin() + place);
    std::sort(values.begin() + place + 1, values.end());
    ASSERT_EQ(values, sorted) << trial;
  }
}

}  // namespace
}  // namespace iruka::internal
