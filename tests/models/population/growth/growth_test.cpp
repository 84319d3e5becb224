// The stage `growth`.
#include "support/lives.hpp"

namespace iruka::internal::growth {
namespace {

// Table II-1-3 of Hashimoto (2015).
TEST(Growth, GivesTheThesissRate) {
  const Result result = run("growth {} --trials 5000", porpoise());
  EXPECT_NEAR(value_of(result, "growth"), 1.048, 0.001);
  double elasticities = 0;
  for (const Estimate* row : rows_of(result, "elasticity")) elasticities += *row->mean;
  expect_close(elasticities, 1, 1e-9);
  expect_close(value_of(result, "reproductive_value", {{"age", "0"}}), 1, 1e-9);
}

TEST(Growth, BadLifeHistoriesAreRefusedWithTheirLine) {
  const auto message = [](const std::string& from, const std::string& to) {
    return refusal("growth {}", file_of(replaced(simple_life, from, to), ".toml"));
  };
  EXPECT_THAT(message("generation_time", "generation_tme"),
              AllOf(HasSubstr("line 4"), HasSubstr("'generation_time'")));
  EXPECT_THAT(message("0.9", "90"), AllOf(HasSubstr("line 6"), HasSubstr("0.9")));
  EXPECT_THAT(message("sd = 0", "sd = 0\nfrom_age = [1]"), AllOf(HasSubstr("line 8"), HasSubstr("gap")));
  EXPECT_THAT(message("mean = 0.9", "from_age = [0, 1]\nmean = [0.9]"), HasSubstr("line 7"));
}

}  // namespace

}  // namespace iruka::internal::growth
