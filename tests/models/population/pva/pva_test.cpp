#include <numbers>
#include <numeric>

#include "models/population/pva/cohorts.hpp"
#include "models/population/pva/yearly_rate.hpp"
#include "support/support.hpp"

namespace iruka::internal::pva {
namespace {

std::string life(const std::string& keys, const std::string& mortality = "{mean = 0}",
                 const std::string& tables = "") {
  return file_of(fmt::format("generation_time = 10\n{0}\nmortality = {{female = {1}, male = {1}}}\n{2}", keys,
                             mortality, tables),
                 ".toml");
}

// Nobody is born or dies, and all are aged 1 to 300.
constexpr const char* still = "max_age = 300\nfirst_reproduction = 5\nbreeding = 0\nabundance = 600";

void expect_mean_size(const Result& result, int year, double expected, int trials) {
  const Estimate& row = result.at("abundance", {{"year", std::to_string(year)}});
  EXPECT_NEAR(*row.mean, expected, 4 * *row.se / std::sqrt(trials) + 1e-9) << "year " << year;
}

TEST(CohortKernels, BlowsFallOnTheAnimalsThatLieThere) {
  // Animals 0 to 2 are each 0.5 long, four more take no room, and animals 7 to 16 are each 0.125 long.
  const std::array<Stretch, 3> stretches{{{0, 2, 3}, {1.5, 1e200, 4}, {1.5, 8, 10}}};
  const std::array<double, blows_at_once> blows{10.1,  10.4, 10.6,  11.49, 11.51, 11.7,
                                                12.01, 12.3, 12.74, 12.76, 13,    99};
  for_each_instruction_set([&](InstructionSet set) {
    std::array<std::int32_t, blows_at_once> numbers{};
    EXPECT_EQ(cohort_kernels(set).place_blows(blows.data(), 10, 2.75, stretches.data(), 3, numbers.data()),
              9);
    EXPECT_THAT(numbers, testing::ElementsAre(0, 0, 1, 2, 7, 8, 11, 13, 16, 17, 17, 17));
  });
}

TEST(CohortKernels, TotalsChangeAsInAPlainLoop) {
  Random random(1, Stream::trial);
  for_each_instruction_set([&](InstructionSet set) {
    for (int place = 0; place < 64; ++place) {
      const Eigen::VectorXi numbers =
          Eigen::VectorXi::NullaryExpr(place, [&] { return static_cast<int>(random.below(64)); });
      Eigen::VectorXi totals = Eigen::VectorXi::LinSpaced(64, 0, 63);
      cohort_kernels(set).subtract_ranks(totals.data(), totals.size(), numbers.data(), numbers.size());
      cohort_kernels(set).add_after(totals.data(), totals.size(), place, -5);
      for (int i = 0; i < 64; ++i)
        EXPECT_EQ(totals[i], i - (numbers.array() < i).count() - (i > place ? 5 : 0));
    }
  });
}

TEST(Cohorts, EachClassLosesABinomialCount) {
  const std::vector<Count> sizes{3, 0, 7, 5000, 40, 9, 2, 60};
  const std::vector<Band> bands{{0, 3, 0.4}, {3, 4, 0.1}, {4, 5, 0}, {5, 7, 1.5}, {7, 8, 0.02}};
  Random random(1, Stream::trial);
  Cohorts cohorts(8);
  Matrix left(20000, 8);
  for (Index trial = 0; trial < left.rows(); ++trial) {
    cohorts.assign(sizes);
    cohorts.thin(bands, random);
    for (Index place = 0; place < 8; ++place) left(trial, place) = static_cast<double>(cohorts[place]);
  }
  const Matrix covariance = covariance_of(left);
  for (const Band& band : bands) {
    for (Index place = band.from; place < band.to; ++place) {
      const double mean = static_cast<double>(sizes[place]) * std::exp(-band.hazard);
      const double variance = -mean * std::expm1(-band.hazard);
      EXPECT_NEAR(left.col(place).mean(), mean, 4 * std::sqrt(variance / 20000)) << place;
      expect_close(covariance(place, place), variance, 0.06);
    }
  }
  EXPECT_LT(std::abs(covariance(0, 2)), 4 * std::sqrt(covariance(0, 0) * covariance(2, 2) / 20000));
}

TEST(Cohorts, StrikesAndPicksHaveTheirMoments) {
  Random random(1, Stream::trial);
  Matrix draws(10000, 4);
  for (Index i = 0; i < draws.rows(); ++i) {
    const std::vector<Count> picked = pick({100, 0, 300}, 120, random);
    ASSERT_EQ(picked[0] + picked[2], 120);
    draws.row(i) << static_cast<double>(picked[0]), static_cast<double>(struck(20, hazard_of(0.5), random)),
        static_cast<double>(struck(30, hazard_of(0.2), random)),
        static_cast<double>(struck(900, hazard_of(0.2), random));
  }
  const Eigen::Vector4d means(30, 10, 6, 180);
  const Eigen::Vector4d variances(120 * 0.25 * 0.75 * 280 / 399, 5, 4.8, 144);
  for (Index j = 0; j < 4; ++j) {
    EXPECT_NEAR(draws.col(j).mean(), means[j], 0.04 * std::sqrt(variances[j]));
    expect_close(covariance_of(draws)(j, j), variances[j], 0.06);
  }
}

TEST(YearlyRate, TheTableHasTheBetasMeanAndSd) {
  for (const YearlyRate& rate :
       {YearlyRate{0.033, 0.00065}, {0.24, 0.08}, {0.05, 0.04}, {0.05, 0.1}, {0.5, 0.45}}) {
    const HazardTable table(rate);
    double mean = 0;
    double squares = 0;
    for (int i = -7000; i <= 7000; ++i) {
      const double z = i / 1000.0;
      const double value = -std::expm1(-table.at(HazardTable::Quantile(z)));
      const double weight = std::exp(-z * z / 2) / std::sqrt(2 * std::numbers::pi) / 1000;
      mean += weight * value;
      squares += weight * square(value - rate.mean);
    }
    expect_close(mean, rate.mean, 0.002);
    expect_close(std::sqrt(squares), rate.sd, 0.002);
  }
}

// With males to spare the mean follows the matrix model, also when breeding varies between years.
TEST(Pva, ItsMeanIsTheMatrixModels) {
  for (const int start : {300, 30000}) {
    const Result result = run("pva {} --abundance {} --years 20",
                              life("max_age = 2\nfirst_reproduction = 1\nbreeding = {mean = 0.9, yearly_sd = "
                                   "0.05}\nmale_births = 0.3",
                                   "{from_age = [0, 1], mean = [0.1, 0.2]}"),
                              start);
    const double first = 0.9 * 0.9 * 0.7;
    const double growth = (first + std::sqrt(square(first) + 4 * first * 0.8)) / 2;
    expect_close(value_of(result, "growth"), growth, 1e-9);
    for (const int year : {0, 1, 20}) expect_mean_size(result, year, start * std::pow(growth, year), 2000);
  }
}

// Each female breeds once. Her line ends unless she has a daughter that lives, and the males are a second
// such chance.
TEST(Pva, ItsExtinctionIsABranchingProcesss) {
  const Result result =
      run("pva {} --trials 40000 --years 3 --horizon 3",
          life("max_age = 1\nfirst_reproduction = 1\nbreeding = 1\nabundance = 8", "{mean = 0.1}"));
  // The chance of each number of females, with at least one male, from 4 of each.
  std::array<double, 5> chances{0, 0, 0, 0, 1};
  for (int year = 0; year < 3; ++year) {
    std::array<double, 5> next{};
    for (int mothers = 1; mothers <= 4; ++mothers) {
      for (int daughters = 1; daughters < mothers; ++daughters) {
        const double ways =
            std::tgamma(mothers + 1) / (std::tgamma(daughters + 1) * std::tgamma(mothers - daughters + 1));
        next[daughters] += chances[mothers] * ways * std::pow(0.45, daughters) *
                           (std::pow(0.55, mothers - daughters) - std::pow(0.1, mothers - daughters));
      }
    }
    chances = next;
  }
  const Estimate& row = result.at("p_one_sex", {{"years", "3"}});
  EXPECT_NEAR(*row.estimate, 1 - std::reduce(chances.begin(), chances.end()), 4 * *row.mcse);
}

// Table III-2-2 of Hashimoto (2015).
TEST(Pva, GivesTheThesissScenarios) {
  const Result result = run("pva {} --horizon 60", example("amakusa-dolphins/scenarios.toml"));
  EXPECT_NEAR(*result.at("reduction", {{"scenario", "No calf bycatch"}}).mean, 0.589, 0.025);
  EXPECT_NEAR(*result.at("reduction", {{"scenario", "Calf bycatch of 30%"}}).mean, 0.966, 0.005);
  EXPECT_NEAR(value_of(result, "p_one_sex", {{"scenario", "Calf bycatch of 30%"}, {"years", "100"}}), 0.97,
              0.03);
}

TEST(Pva, RemovalsAndCatastrophesTakeTheirShare) {
  // Two of the 600 pass the greatest age each year.
  expect_mean_size(run("pva {}", life(still, "{mean = 0}", "[[removal]]\nnumber = 10.5\nto_age = 100")), 2,
                   600 - 4 - 21, 2000);
  expect_mean_size(
      run("pva {}", life(still, "{mean = 0}", "[[removal]]\nrate = 0.2\nsex = 'male'\nfrom_year = 2")), 2,
      298 * 1.8, 2000);
  expect_mean_size(
      run("pva {}", life(still, "{mean = 0}", "[[catastrophe]]\nprobability = 0.3\nsurvival = 0.5")), 2,
      596 * square(0.85), 2000);
}

TEST(Pva, MonogamyAndDependenceLimitBreeding) {
  // Only the oldest male breeds, so under monogamy there is at most one calf.
  const std::string scarce =
      life("max_age = 3\nfirst_reproduction = 1\nmale_first_reproduction = 3\nbreeding = 1\nabundance = 7");
  EXPECT_LT(*run("pva {} --mating monogamous", scarce).at("abundance", {{"year", "1"}}).mean,
            *run("pva {}", scarce).at("abundance", {{"year", "1"}}).mean - 1);

  // Mothers of age 3 rest at 4 and 5, when their calves are still with them, and breed again at 6.
  const Result result = run("pva {} --dependent-years 3 --years 60",
                            life("max_age = 8\nfirst_reproduction = 3\nbreeding = 1\nabundance = 4000"));
  expect_close(value_of(result, "abundance", {{"year", "60"}}),
               value_of(result, "abundance", {{"year", "48"}}), 0.02);
}

TEST(Pva, GrowthIsHeldByCapacityOrALimit) {
  const std::string fertile = life("max_age = 30\nfirst_reproduction = 1\nbreeding = 1\nabundance = 100");
  EXPECT_EQ(
      value_of(run("pva {} --carrying-capacity 500 --trials 20", fertile), "abundance", {{"year", "100"}}),
      500);
  EXPECT_TRUE(has_warning(run("pva {} --trials 5", fertile), "unbounded-growth"));
}

TEST(Pva, DrawsSurvivalFromAFit) {
  const Result fit =
      run("survival {} --phi group --p 1", example("amakusa-dolphins/simulated-histories.csv"));
  const Estimate& males = fit.at("survival", {{"group", "Male"}});
  const Result result =
      run("pva {} --abundance 1e7 --survival {} --survival-for both:0:group=Male", life(still), file_of(fit));
  const Estimate& left = result.at("abundance", {{"year", "1"}});
  expect_close(left.estimate, 1e7 * *males.estimate, 0.002);
  expect_close(left.lower, 1e7 * *males.lower, 0.005);
}

TEST(Pva, SdsAreCheckedAndConverted) {
  EXPECT_THAT(refusal("pva {}", life(still, "{mean = 0.03, yearly_sd = 0.2}")),
              AllOf(HasSubstr("line 6"), HasSubstr("beta")));
  const Result result =
      run("pva {} --trials 1",
          life(replaced(still, "breeding = 0", "breeding = {mean = 0.2, total_sd = 0.1, sample_size = 26}")));
  const auto setting = std::find_if(result.settings.begin(), result.settings.end(),
                                    [](const Setting& one) { return one.name == "breeding_sd"; });
  expect_close(std::get<double>(setting->value), 0.06, 1e-12);
}

}  // namespace
}  // namespace iruka::internal::pva
