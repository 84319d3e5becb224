#include "numerics/importance/importance.hpp"

#include <numbers>

#include "numerics/special/special.hpp"
#include "support/support.hpp"

namespace iruka::internal {
namespace {

// x + y is observed as 5, with a small error, so the posterior is a thin ridge far from the prior.
TEST(Importance, FindsANormalPosterior) {
  const double sd = 0.01;
  const ImportanceSample sample = sample_by_importance(
      [&](const Matrix& points) {
        return Vector(-((points.col(0) + points.col(1)).array() - 5).square() / (2 * sd * sd));
      },
      3, 4000, {});
  EXPECT_GE(sample.effective_size, 4000);
  EXPECT_LT(sample.proposals, 8000);
  const Matrix covariance = covariance_of(sample.draws);
  EXPECT_NEAR(sample.draws.col(0).mean(), 5 / (2 + sd * sd), 5 * std::sqrt(0.5 / 4000));
  expect_close(covariance(0, 0), 0.5, 0.1);
  expect_close(covariance(2, 2), 1, 0.1);
  expect_close(covariance.topLeftCorner(2, 2).sum(), sd * sd, 0.1);
}

TEST(Importance, KeepsToThePointsThatAreNotRuledOut) {
  const auto above = [](double least) {
    return sample_by_importance(
        [=](const Matrix& points) {
          return Vector((points.col(0).array() > least).select(Vector::Zero(points.rows()), -HUGE_VAL));
        },
        2, 2000, {});
  };
  const Vector draws = above(2).draws.col(0);
  EXPECT_GT(draws.minCoeff(), 2);
  EXPECT_NEAR(draws.mean(), std::exp(-2) / std::sqrt(2 * std::numbers::pi) / normal_cdf(-2), 0.04);
  EXPECT_EQ(above(1e9).draws.rows(), 0);
}

}  // namespace
}  // namespace iruka::internal
