#include "stage/handoff/abundances.hpp"

#include "stage/handoff/total_abundance.hpp"
#include "stage/uncertainty/intervals.hpp"
#include "support/support.hpp"

namespace iruka::internal {
namespace {

Abundances two_years_of_abundance() {
  Abundances abundances{.g0 = 0.8, .chains = 2};
  for (const char* year : {"2001", "2005"}) {
    abundances.strata.push_back({lognormal_row({"abundance", {{"stratum", "A"}, {"year", year}}}, 100, 30),
                                 {80, 90, 110, 130},
                                 {12, 500, "km", "km2", 7}});
  }
  abundances.share({{"g0:x"}, Matrix::Constant(2, 1, 0.1)});
  return abundances;
}

TEST(HandedAbundances, AreReadAsTheyWereWritten) {
  const Abundances written = two_years_of_abundance();
  Result result{.version = version(), .stage = "abundance"};
  add_with_draws(result, written.strata[0].row, written.strata[0].draws, written.chains);
  hand_on(result, written);
  hand_on(result, TotalScope{.repeats_one_area = true});
  EXPECT_EQ(rows_of(result, "abundance").size(), 2);
  EXPECT_THAT(find_covariance(result, "abundance")->values, testing::ElementsAre(900, 100, 100, 900));

  Result later;
  const Abundances read = read_abundances(file_of(result), later).of_group("");
  ASSERT_EQ(read.strata.size(), 2);
  EXPECT_EQ(read.g0, 0.8);
  EXPECT_EQ(read.chains, 2);
  EXPECT_TRUE(read.repeats_one_area);
  const StratumAbundance& last = read.strata[1];
  EXPECT_EQ(last.row.labels, written.strata[1].row.labels);
  EXPECT_EQ(last.draws, written.strata[1].draws);
  EXPECT_EQ(read.loadings(last), (Loadings{{"g0:x", 0.1}}));
  EXPECT_EQ(last.coverage.effort, 12);
  EXPECT_EQ(last.coverage.area_unit, "km2");
  EXPECT_EQ(last.coverage.per_sighting, 7);
}

TEST(HandedAbundances, KnowWhetherTheyAreShrunk) {
  const auto shrinkage = [](const char* stage, const std::vector<Warning>& warnings) {
    Result result{.version = version(), .stage = stage, .warnings = warnings};
    hand_on(result, two_years_of_abundance());
    Result later;
    return read_abundances(file_of(result), later).shrinkage;
  };
  EXPECT_EQ(shrinkage("abundance", {}), Shrinkage::none);
  EXPECT_EQ(shrinkage("bayes", {}), Shrinkage::reversible);
  EXPECT_EQ(shrinkage("correct", {}), Shrinkage::none);
  EXPECT_EQ(shrinkage("correct", {{"shrunk", "They are posteriors."}}), Shrinkage::lasting);
}

}  // namespace
}  // namespace iruka::internal
