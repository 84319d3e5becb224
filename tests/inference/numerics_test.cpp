#include <rapidcheck.h>

#include "inference/design.hpp"
#include "inference/diagnostics.hpp"
#include "inference/optimiser.hpp"
#include "inference/random.hpp"
#include "inference/special.hpp"
#include "inference/vector_math.hpp"
#include "support/support.hpp"

namespace iruka {
namespace {

// The check is repeated for every instruction set, and for lengths that end inside a vector.
void for_each_kernel(double from, double to,
                     const std::function<void(const VectorMath&, const Vector&)>& check) {
  Random random(1, Stream::trial);
  for (const VectorMath& math : supported_vector_math()) {
    SCOPED_TRACE(math.instruction_set);
    for (Index count = 1; count < 40; ++count)
      check(math, Vector::NullaryExpr(count, [&] { return std::lerp(from, to, random.uniform()); }));
  }
}

TEST(VectorMath, ExpAndLog) {
  for_each_kernel(-600, 600, [](const VectorMath& math, const Vector& x) {
    Vector y(x.size());
    math.exp(x.data(), y.data(), x.size());
    for (Index i = 0; i < x.size(); ++i) expect_close(y[i], std::exp(x[i]), 1e-13);
    math.log(y.data(), y.data(), x.size());
    for (Index i = 0; i < x.size(); ++i) EXPECT_NEAR(y[i], x[i], 1e-12);
  });
}

TEST(VectorMath, InverseCloglog) {
  for_each_kernel(-40, 6, [](const VectorMath& math, const Vector& t) {
    Vector g(t.size());
    Vector slope(t.size());
    math.inverse_cloglog(t.data(), g.data(), slope.data(), t.size());
    for (Index i = 0; i < t.size(); ++i) {
      expect_close(g[i], -std::expm1(-std::exp(t[i])), 1e-13);
      EXPECT_NEAR(slope[i], std::exp(t[i]) / std::expm1(std::exp(t[i])), 1e-13);
    }
  });
}

TEST(VectorMath, LogGammaAndNegativeBinomial) {
  for_each_kernel(0.05, 60, [](const VectorMath& math, const Vector& x) {
    Vector value(x.size());
    Vector slope(x.size());
    Vector by_phi(x.size());
    math.log_gamma(x.data(), value.data(), slope.data(), x.size());
    for (Index i = 0; i < x.size(); ++i) {
      EXPECT_NEAR(value[i], std::lgamma(x[i]), 1e-11);
      EXPECT_NEAR(slope[i], (std::lgamma(x[i] + 1e-5) - std::lgamma(x[i] - 1e-5)) / 2e-5, 1e-6);
    }
    const Vector eta = x.reverse() / 10;
    math.negative_binomial(x.data(), eta.data(), 1.5, value.data(), slope.data(), by_phi.data(), x.size());
    for (Index i = 0; i < x.size(); ++i) {
      const auto plain = [&](double log_mean, double phi) {
        return x[i] * log_mean - (x[i] + phi) * std::log(std::exp(log_mean) + phi);
      };
      EXPECT_NEAR(value[i], plain(eta[i], 1.5), 1e-11);
      EXPECT_NEAR(slope[i], (plain(eta[i] + 1e-5, 1.5) - plain(eta[i] - 1e-5, 1.5)) / 2e-5, 1e-6);
      EXPECT_NEAR(by_phi[i], (plain(eta[i], 1.5 + 1e-5) - plain(eta[i], 1.5 - 1e-5)) / 2e-5, 1e-6);
    }
  });
}

TEST(VectorMath, MultiplyAndSubtractRanks) {
  for_each_kernel(0, 64, [](const VectorMath& math, const Vector& x) {
    const Matrix matrix = Matrix::Random(padded(x.size()), x.size());
    Vector out(matrix.rows());
    math.multiply(matrix.data(), x.data(), out.data(), matrix.rows(), matrix.cols());
    EXPECT_LT((out - matrix.lazyProduct(x)).norm(), 1e-11);

    const Eigen::VectorXi numbers = x.cast<int>();
    Eigen::VectorXi totals = Eigen::VectorXi::LinSpaced(64, 0, 63);
    math.subtract_ranks(totals.data(), totals.size(), numbers.data(), numbers.size());
    for (int i = 0; i < 64; ++i) EXPECT_EQ(totals[i], i - (numbers.array() < i).count());
  });
}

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

TEST(Special, MatchesTables) {
  expect_close(student_quantile(0.975, 10), 2.228139, 1e-6);
  expect_close(chi_square_tail(18.307038, 10), 0.05, 1e-6);
  expect_close(cramer_von_mises_tail(0.46136), 0.05, 1e-3);
  expect_close(beta_quantile(1, 2, 0).first, 1 - std::sqrt(0.5), 1e-9);
}

TEST(Quantile, IsTheSameSortedOrNot) {
  EXPECT_TRUE(rc::check([] {
    const auto whole = *rc::gen::nonEmpty<std::vector<short>>();
    std::vector<double> values(whole.begin(), whole.end());
    const double level = *rc::gen::inRange(0, 101) / 100.0;
    const double found = quantile(values, level);
    std::sort(values.begin(), values.end());
    RC_ASSERT(found == sorted_quantile(values, level));
  }));
}

}  // namespace
}  // namespace iruka
