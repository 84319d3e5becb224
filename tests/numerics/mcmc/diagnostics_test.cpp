// The expected values are from reference.R.
#include "numerics/mcmc/diagnostics.hpp"

#include "numerics/mcmc/loo.hpp"
#include "numerics/special/special.hpp"
#include "support/support.hpp"

namespace iruka::internal {
namespace {

Vector chains() {
  Vector draws(2004);
  std::int64_t state = 1;
  double value = 0;
  for (Index i = 0; i < draws.size(); ++i) {
    state = state * 16807 % 2147483647;
    value = 0.6 * value + logit(static_cast<double>(state) / 2147483647);
    draws[i] = value + (i >= 1503 ? 0.5 : 0);
  }
  return draws;
}

TEST(Diagnostics, AgreeWithRsPosterior) {
  std::vector<double> sorted;
  const Diagnosis found = Diagnostics(4, 501)(to_list(chains()), sorted);
  expect_close(found.rhat, 1.0187063278, 1e-7);
  expect_close(found.ess_bulk, 390.1753010282, 1e-7);
  expect_close(found.ess_tail, 885.7574863057, 1e-7);
  expect_close(found.mcse, 0.1166188315, 1e-7);
}

TEST(Diagnostics, AgreeWithRsLoo) {
  const PointwiseFit mild = pointwise_fit(-0.05 * chains().array().abs() - 1);
  expect_close(mild.waic, -1.0934616256, 1e-7);
  expect_close(mild.loo, -1.0934013910, 1e-7);
  expect_close(mild.pareto_k, 0.4766686861, 1e-6);
  const PointwiseFit heavy = pointwise_fit(-0.4 * chains().array().abs() - 1);
  expect_close(heavy.loo, -2.086552389, 1e-7);
  expect_close(heavy.pareto_k, 1.005107097, 1e-6);
}

}  // namespace
}  // namespace iruka::internal
