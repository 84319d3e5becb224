// The headline and the overview of a result with groups.
#include "support/inputs.hpp"

namespace iruka::internal {
namespace {

using testing::ContainsRegex;
using testing::EndsWith;
using testing::StartsWith;

std::string newest_first() {
  return file_of(
      "species,year,estimate,cv\nfin,2020,700,0.1\nfin,1990,2000,0.1\nminke,2020,4350,0.1\n"
      "minke,2016,5000,0.1\n");
}

// One cell for each group.
Names overview_column(const Result& result, const std::string& title) {
  const Listing& overview = result.page.listings.at(0);
  Names cells;
  for (const Names& row : overview.rows) cells.push_back(row.at(index_of(overview.header, title)));
  return cells;
}

TEST(Overview, OneCorrectedRowDoesNotPassForItsGroup) {
  const Result result = run("correct {} --by species --g0 0.5 --g0-cv 0.1", newest_first());
  EXPECT_EQ(result.page.headline, "g(0) is 0.50 for each species.");
  const Names latest = overview_column(result, "Corrected (All, 2020)");
  EXPECT_THAT(latest, testing::ElementsAre(StartsWith("1,400 "), StartsWith("8,700 ")));
}

TEST(Overview, TrendsSaySinceWhenAndHowFast) {
  const Result result = run("trend {} --by species --draws 400", newest_first());
  EXPECT_EQ(overview_column(result, "Since"), (Names{"1990", "2016"}));
  EXPECT_THAT(result.page.headline, AllOf(HasSubstr("Yearly growth factor "), HasSubstr("PBR runs from")));
}

TEST(Overview, SurvivalThatVariesIsStillTheAnswer) {
  const Result result = run_named("survival $histories --by group --phi time --p 1");
  EXPECT_THAT(result.page.headline, AllOf(StartsWith("Lowest survival "), HasSubstr("Highest survival ")));
}

TEST(Overview, LimitsAreHeadedByPbrAndEachGroupKeepsItsScope) {
  const Result survey = run("abundance {} --key hn --by stratum --where 'size<9' --subject fin",
                            example("first-survey/simulated-sightings.csv"));
  const Result limits = run("pbr {} --removals North=60", file_of(survey));
  EXPECT_THAT(limits.page.headline, ContainsRegex("PBR runs from .*Removals / PBR is [0-9.]+ .North."));
  EXPECT_THAT(limits.group_pages.at(1).headline, AllOf(StartsWith("fin, South: "), EndsWith("is under 9.")));
}

TEST(Overview, ScenariosKeepTheirScopeAndEveryCriterion) {
  const Result survey = run("abundance {} --key hn --where stratum=South --subject fin",
                            example("first-survey/simulated-sightings.csv"));
  const Result result =
      run("pva {} --abundance {} --trials 4", example("amakusa-dolphins/scenarios.toml"), file_of(survey));
  EXPECT_THAT(result.page.headline, AllOf(StartsWith("fin: "), EndsWith("'stratum' is South.")));
  EXPECT_THAT(result.page.listings.at(0).header,
              testing::IsSupersetOf({"Criterion A4", "Criterion C1", "Criterion D", "Criterion E"}));
}

}  // namespace
}  // namespace iruka::internal
