#include <numbers>

#include "support/surveys.hpp"

namespace iruka::internal::abundance {
namespace {

TEST(Abundance, AStripCountByHand) {
  const Result result = run("abundance {} --key unif --truncation 1", file_of(tiny_survey));
  const Estimate& first = result.at("abundance", {{"stratum", "A"}});
  expect_close(first.estimate, 1000.0 * 10 / (2 * 60), 1e-12);
  // R2, with 6, 4 and 0 animals on lines of 10, 30 and 20.
  const double variance = 3.0 / (3600 * 2) * (square(6 - 10 / 6.0) + square(4 - 30 / 6.0) + square(20 / 6.0));
  expect_close(first.se, 500 * std::sqrt(variance), 1e-12);
  expect_close(total(result), 1000.0 * 10 / 120 + 500.0 * 8 / 80, 1e-12);
}

TEST(Abundance, AnUntruncatedHalfNormalHasItsClosedForm) {
  const Result result = run("abundance {} --key hn --truncation 100", file_of("distance\n1\n2\n3\n4\n"));
  expect_close(value_of(result, "esw"), std::sqrt(std::numbers::pi / 2 * 7.5), 1e-6);
}

TEST(Abundance, RecoversSimulatedTruth) {
  const std::string file = simulated(survey_design(3000, replaced(rich_detection, ", slope = -0.4", "")));
  const Result result = run("abundance {} --truncation 2 --scale 1 --scale 'rough + glare'", file);
  EXPECT_EQ(fact_of(result, "model"), "hr ~ rough + glare");
  expect_recovers(result.at("abundance", total_label()), 30000, 1300);
  expect_recovers(result.at("coefficient", {{"term", "scale:rough"}}), -0.4, 0.07);
  for (const char* options : {"--bins 0,0.3,0.6,1,1.4,2", "--truncation 5% --left 0.05",
                              "--truncation 2 --key unif --adjust cos"}) {
    expect_recovers(run("abundance {} {}", file, options).at("abundance", total_label()), 30000, 1400);
  }
}

TEST(Abundance, UnitsAreConvertedAndDoubted) {
  const std::string file = file_of(tiny_survey);
  const double plain = total(run("abundance {} --key hn", file));
  expect_close(total(run("abundance {} --key hn --distance-unit km --effort-unit nmi --area-unit km2", file)),
               plain / 1.852, 1e-9);
  EXPECT_TRUE(has_warning(
      run("abundance {} --key hn --distance-unit km --effort-unit m --area-unit km2", file), "units"));
}

TEST(Abundance, TwoTablesEqualTheFlatFile) {
  const std::string lines = file_of(
      "stratum,Area,transect,Effort\nA,1000,1,10\nA,1000,2,30\nA,1000,3,20\nB,500,4,25\nB,500,5,15\n");
  const std::string sightings =
      "transect,distance,size\n5,0.4,1\n1,0.1,2\n1,-0.5,1\n1,0.25,3\n2,0.8,4\n4,0.3,2\n4,0.05,5\n";
  const Result result = run("abundance {} --effort {} --key hn", file_of(sightings), lines);
  expect_close(result.at("abundance", total_label()).se,
               *run("abundance {} --key hn", file_of(tiny_survey)).at("abundance", total_label()).se, 1e-6);
  EXPECT_TRUE(has_warning(result, "signed-distances"));
  EXPECT_THAT(refusal("abundance {} --effort {}", file_of(sightings + "9,0.1,1\n"), lines),
              HasSubstr("row 9"));
}

TEST(Abundance, RadialDistancesAreProjected) {
  const Result result =
      run("abundance {} --key hn --truncation 100", file_of("radial,angle\n2,30\n2,90\n6,330\n8,150\n"));
  expect_close(value_of(result, "esw"), std::sqrt(std::numbers::pi / 2 * 7.5), 1e-6);
}

TEST(Abundance, SelectingSightingsKeepsAllEffort) {
  const std::string file = file_of(
      "stratum,Area,transect,Effort,distance,species\nA,100,1,10,0.2,fin\nA,100,1,10,0.4,sei\nA,100,2,40,0.1,"
      "sei\n");
  const Result result = run("abundance {} --key unif --truncation 1 --by species", file);
  expect_close(value_of(result, "abundance", {{"species", "fin"}, {"stratum", "Total"}}), 1, 1e-12);
  expect_close(total(run("abundance {} --key unif --truncation 1 --where species=sei", file)), 2, 1e-12);
}

TEST(Abundance, ContradictionsAreRefusedWithTheirRow) {
  const auto message = [](const std::string& from, const std::string& to) {
    return refusal("abundance {}", file_of(replaced(tiny_survey, from, to)));
  };
  EXPECT_THAT(message("1,10,0.5", "1,11,0.5"), AllOf(HasSubstr("Effort"), HasSubstr("row 3")));
  EXPECT_THAT(message("B,500,5", "B,600,5"), AllOf(HasSubstr("Area"), HasSubstr("row 9")));
  EXPECT_THAT(message("0.8,4", "0.8,0"), AllOf(HasSubstr("size"), HasSubstr("row 5")));
}

TEST(Abundance, TheBootstrapAgreesWithTheDeltaMethod) {
  const std::string file = simulated(survey_design(300));
  const Result resampled = run("abundance {} --key hn --truncation 2 --bootstrap 1000", file);
  expect_close(resampled.at("abundance", total_label()).se,
               *run("abundance {} --key hn --truncation 2", file).at("abundance", total_label()).se, 0.25);
  EXPECT_FALSE(has_warning(resampled, "failed-replicates"));
}

}  // namespace
}  // namespace iruka::internal::abundance
