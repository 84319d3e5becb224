// The stage `mortality`.
#include "support/lives.hpp"

namespace iruka::internal::mortality {
namespace {

// Section II-2.3.1 of the thesis, through to its Scenario 1.
TEST(Mortality, TheInlandSeaFromGrowthToExtinction) {
  const Result fit = run("mortality {} --growth-prior {} --abundance-max 100000 --draws 20000",
                         example("finless-porpoise/inland-sea.csv"), file_of(run("growth {}", porpoise())));
  EXPECT_NEAR(value_of(fit, "growth"), 0.942, 0.001);
  EXPECT_NEAR(value_of(fit, "human_mortality"), 0.10, 0.003);
  expect_close(value_of(fit, "abundance", {{"year", "2000"}}), 11989, 0.02);
  const Result fixed = run("project {} --vary none --years 200", file_of(fit));
  EXPECT_NEAR(value_of(fixed, "reduction"), 0.95, 0.003);
  EXPECT_NEAR(value_of(fixed, "time_to_extinction", {{"threshold", "2"}}), 146, 3);
  EXPECT_GT(run("project {}", file_of(fit)).at("reduction").se,
            3 * *run("project {} --vary year", file_of(fit)).at("reduction").se);
}

TEST(Mortality, GrowthBeyondThePriorIsDoubted) {
  const auto fit = [](int last) {
    return run("mortality {} --growth-prior weibull:118,1.06",
               file_of(fmt::format("year,kind,estimate,cv\n2000,abundance,1000,0.1\n2020,abundance,{},0.1\n",
                                   last)));
  };
  EXPECT_TRUE(has_warning(fit(9000), "poor-fit"));
  EXPECT_FALSE(has_warning(fit(900), "poor-fit"));
}

}  // namespace

}  // namespace iruka::internal::mortality
