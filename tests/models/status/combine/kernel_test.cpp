#include "models/status/combine/kernel.hpp"

#include "models/status/combine/model.hpp"
#include "support/support.hpp"

namespace iruka::internal::combine {
namespace {

void expect_same_fit(const Reml& kernel, const Model& model, double sd) {
  const Restricted<double> expected = restricted(model, sd);
  const Reml::Fit fit = kernel.at(sd);
  EXPECT_TRUE(fit.beta.isApprox(expected.beta, 1e-9));
  EXPECT_TRUE(fit.covariance.isApprox(expected.covariance, 1e-9));
  EXPECT_NEAR(fit.log_likelihood - kernel.log_likelihood(0),
              expected.log_likelihood - restricted(model, 0.0).log_likelihood, 5e-9);

  const Matrix w = inverted<double>(square(sd) * model.g + model.sigma).inverse;
  const Matrix h = product(expected.covariance, product(model.x.transpose(), w));
  const Matrix p = w - product(w, product(model.x, h));
  const Reml::Sensitivity sensitivity = kernel.sensitivity(fit);
  EXPECT_TRUE(sensitivity.by_variance.isApprox(sandwich(h, model.g), 1e-9));
  EXPECT_TRUE(sensitivity.sampling.isApprox(product(h, model.sigma.diagonal()), 1e-9));
  expect_close(sensitivity.information, product(sandwich(p, model.g), model.g).trace(), 1e-9);
}

// The kernel has no gradient, but its search must end at the model's highest point, which may be an SD of 0.
void expect_reml_model(const Reml& kernel, const Model& model) {
  for (const double sd : {0.0, 0.3, 2.0}) expect_same_fit(kernel, model, sd);
  Vector slope;
  value_and_gradient([&](auto at) { return restricted(model, at[0]).log_likelihood; },
                     Vector::Constant(1, kernel.best().sd), slope);
  const double highest = restricted(model, kernel.best().sd).log_likelihood;
  for (int step = 0; step <= 40; ++step)
    EXPECT_LE(restricted(model, 0.05 * step).log_likelihood, highest + 1e-9);
  EXPECT_NEAR(slope[0], 0, 1e-4);
}

TEST(Reml, BothFormsOfTheKernelAreTheModel) {
  const auto table = [](Index columns, double phase) {
    return Matrix(Matrix::NullaryExpr(12, columns, [=](Index i, Index j) {
      return std::sin(phase + square(static_cast<double>(i + 12 * j)));
    }));
  };
  const BlockDesign design{3, {0, 1, 2, 0, 1, 2, 0, 1, 2, 0, 0, 1}, table(2, 0)};
  const EffectGroups by_year{{0, 3, 9}, {1}, {2, 5}, {4, 11}, {6}, {7}, {8}, {10}};
  EffectGroups by_estimate;
  for (Index i = 0; i < 12; ++i) by_estimate.push_back({i});
  const Vector y = table(1, 1);
  const Vector own = Vector::LinSpaced(12, 0.1, 0.6);
  Matrix x = Matrix::Zero(12, 5);
  x.rightCols(2) = design.others;
  for (Index i = 0; i < 12; ++i) x(i, design.block_of[i]) = 1;
  for (const EffectGroups& groups : {by_year, by_estimate}) {
    Matrix g = Matrix::Zero(12, 12);
    for (const std::vector<Index>& group : groups) g(group, group).setOnes();
    for (const Index errors : {0, 2}) {
      const Matrix shared = 0.2 * table(errors, 2);
      const Model model{y, x, g, product(shared, shared.transpose()) + Matrix(own.cwiseAbs2().asDiagonal())};
      expect_reml_model(Reml(whiten(y, design, groups, own, shared)), model);
      expect_reml_model(Reml(whiten(y, design, groups, *cholesky(model.sigma))), model);
    }
  }
}

}  // namespace
}  // namespace iruka::internal::combine
