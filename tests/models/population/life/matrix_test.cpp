// growth, mortality, project and risk.
#include <rapidcheck.h>

#include "models/population/life/leslie.hpp"
#include "support/support.hpp"

namespace iruka::internal {
namespace {

std::string porpoise() { return example("finless-porpoise/porpoise.toml"); }

// Breeding at age 1 alone, so growth^2 = 0.9 * 0.9 * 1.25.
constexpr const char* simple_life =
    "max_age = 1\nfirst_reproduction = 1\ncalving_interval = 0.4\ngeneration_time = 10\n[[survival]]\nmean = "
    "0.9\nsd = 0\n";

TEST(Leslie, ItsStableAgesGrowAtTheLotkaRoot) {
  EXPECT_TRUE(rc::check([] {
    const Index ages = *rc::gen::inRange(2, 60);
    Leslie matrix{Vector(ages), Vector(ages)};
    for (Index age = 0; age < ages; ++age) {
      matrix.survival[age] = *rc::gen::inRange(5, 101) / 100.0;
      matrix.calves[age] = *rc::gen::inRange(age == ages - 1 ? 1 : 0, 100) / 50.0;
    }
    const double growth = matrix.growth();
    Vector numbers = matrix.stable_ages(growth);
    matrix.advance(numbers);
    RC_ASSERT((numbers - growth * matrix.stable_ages(growth)).norm() < 1e-9);
  }));
}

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

TEST(Project, AFixedLifeHasItsClosedForm) {
  const Result result = run("project {} --abundance 1000 --mortality 0.07", file_of(simple_life, ".toml"));
  const double growth = 0.9 * std::sqrt(1.25) * 0.93;
  expect_close(value_of(result, "red_list", {{"criterion", "A4"}, {"category", "CR"}}),
               1 - std::pow(growth, 30), 1e-9);
  EXPECT_EQ(value_of(result, "time_to_extinction", {{"threshold", "2"}}),
            std::ceil(std::log(0.002) / std::log(growth)));
  EXPECT_EQ(value_of(result, "red_list", {{"criterion", "E"}, {"category", "VU"}}), 1);
}

// With a horizon of one year, each trial's reduction is 1 - 0.9 sqrt(1.25) (1 - mortality).
TEST(Project, EachTrialFallsInOneBandOfReduction) {
  const std::map<std::string, double> mortalities{{"none", 0.3}, {"VU", 0.5}, {"EN", 0.8}, {"CR", 0.81}};
  for (const auto& [band, mortality] : mortalities) {
    const Result result = run("project {} --abundance 1000 --horizon 1 --mortality {}",
                              file_of(simple_life, ".toml"), mortality);
    for (const auto& other : mortalities)
      EXPECT_EQ(value_of(result, "p_category", {{"category", other.first}}), other.first == band ? 1 : 0)
          << band;
  }
}

TEST(Project, ATargetAgeKeepsTheOverallRate) {
  const Result result = run("project {} --abundance 1000 --mortality 0.1 --target-age 0 --target-ratio 3",
                            file_of(simple_life, ".toml"));
  const double young = 1 / (1 + 1 / std::sqrt(1.25));
  const double base = 0.1 / (1 + 2 * young);
  expect_close(value_of(result, "growth"), 0.9 * std::sqrt(1.25 * (1 - 3 * base) * (1 - base)), 1e-9);
}

TEST(Project, TakesAnAbundanceResult) {
  const Result survey = run("abundance {}", example("first-survey/simulated-sightings.csv"));
  const Estimate start =
      run("project {} --abundance {} --bycatch 100 --trials 5000", porpoise(), file_of(survey))
          .at("abundance", {{"year", "0"}});
  expect_close(start.mean, total(survey), 0.01);
  expect_close(start.cv, *survey.at("abundance", total_label()).cv, 0.05);
  EXPECT_THAT(refusal("project {} --abundance 100 --mortality 8.1", porpoise()), HasSubstr("0.081"));
}

TEST(Risk, ProjectionsAtItsThresholdsJustMeetThem) {
  const Result risk = run("risk {} --abundance 187", porpoise());
  const auto at_threshold = [&](const char* criterion, const char* category) {
    return run("project {} --abundance 187 --mortality {}", porpoise(),
               value_of(risk, "mortality_threshold", {{"criterion", criterion}, {"category", category}}));
  };
  EXPECT_NEAR(value_of(at_threshold("A4", "EN"), "reduction"), 0.5, 1e-4);
  EXPECT_NEAR(value_of(at_threshold("E", "VU"), "p_extinct", {{"threshold", "2"}, {"years", "100"}}), 0.1,
              0.001);
  EXPECT_EQ(value_of(risk, "p_extinct", {{"threshold", "100"}, {"mortality", "0.07"}, {"abundance", "1000"}}),
            value_of(run("project {} --abundance 1000 --mortality 0.07", porpoise()), "p_extinct",
                     {{"threshold", "100"}, {"years", "100"}}));
}

}  // namespace
}  // namespace iruka::internal
