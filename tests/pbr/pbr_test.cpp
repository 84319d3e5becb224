#include "support/support.hpp"

namespace iruka {
namespace {

TEST(Pbr, FollowsWade) {
  const Result result = run("pbr --abundance 10000 --cv 0.5 --r-max 0.08 --recovery 0.4 --removals 200");
  const double n_min = 10000 / std::exp(0.842 * std::sqrt(std::log(1.25)));
  expect_close(value_of(result, "n_min"), n_min, 1e-12);
  expect_close(value_of(result, "pbr"), n_min * 0.016, 1e-12);
  expect_close(value_of(result, "removals_to_pbr"), 200 / (n_min * 0.016), 1e-12);
}

TEST(Pbr, TakesThe20thPercentileOfDraws) {
  const Key key{"abundance", total_label()};
  PbrOptions options;
  options.abundance =
      Result{.stage = "bayes", .estimates = {point(key, 35)}, .draws = {{key, 1, {60, 10, 30, 20, 50, 40}}}};
  EXPECT_EQ(value_of(pbr(options), "n_min"), 20);
}

TEST(Pbr, NeedsACv) { EXPECT_THAT(refusal("pbr --abundance 100"), HasSubstr("--cv")); }

}  // namespace
}  // namespace iruka
