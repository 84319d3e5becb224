// The default method of `trend`, against what its model implies.
#include "numerics/random/random.hpp"
#include "support/support.hpp"

namespace iruka::internal::trend {
namespace {

constexpr const char* header = "year,block,estimate,cv\n";

const Estimate& total_in(const Result& result, int year) {
  return result.at("abundance", {{"stratum", "Total"}, {"year", std::to_string(year)}});
}

// A series of one block, from 2000 on.
std::string series(int years, double cv, const std::function<double(int)>& size) {
  std::string table = header;
  for (int t = 0; t < years; ++t) table += fmt::format("{},A,{},{}\n", 2000 + t, size(t), cv);
  return file_of(table);
}

// Draws from the priors, weighted by the likelihood. A sighting stands for 100 animals.
TEST(TrendModel, MatchesImportanceSamplingFromItsPriors) {
  constexpr std::array years{0, 1, 4};
  constexpr std::array<std::array<double, 2>, 3> sightings{{{4, 1}, {-1, 4}, {1, 0}}};
  const Result result =
      run("trend {} --process-sd 0.3 --survey-sd 0.2 --to 2006 --draws 20000",
          file_of(std::string(header) +
                  "2000,A,400,0.5\n2000,B,100,1\n2001,B,400,0.5\n2004,A,100,1\n2004,B,0,\n"));
  Random random(1, Stream::simulation);
  std::array<double, 6> sums{};
  for (int draw = 0; draw < 1'000'000; ++draw) {
    const double reference = std::log(2.5 + 5.0 / 3) + 2 * random.normal();
    const double slope = 0.25 * random.normal();
    const double tau = 0.3 * random.exponential();
    const double omega = 0.2 * random.exponential();
    const double sigma = std::abs(random.normal());
    const double delta = 3 * M_SQRT2 * random.normal();
    double walk = 0;
    double log_weight = 0;
    for (int y = 0; y < 3; ++y) {
      if (y > 0) walk += tau * std::sqrt(years[y] - years[y - 1]) * random.normal();
      const double seen = std::exp(reference + slope * (years[y] - 2) + walk + omega * random.normal());
      const double share = 1 / (1 + std::exp(delta + sigma * M_SQRT2 * random.normal()));
      for (int j = 0; j < 2; ++j) {
        const double mean = seen * (j == 0 ? share : 1 - share);
        if (sightings[y][j] >= 0) log_weight += sightings[y][j] * std::log(mean) - mean;
      }
    }
    walk += tau * M_SQRT2 * random.normal();
    const std::array figures{
        1.0, tau, omega, sigma, std::exp(slope + walk / 6), 100 * std::exp(reference - 2 * slope)};
    for (std::size_t k = 0; k < sums.size() && std::isfinite(log_weight); ++k)
      sums[k] += std::exp(log_weight) * figures[k];
  }
  expect_close(result.at("process_sd").mean, sums[1] / sums[0], 0.04);
  expect_close(result.at("survey_sd").mean, sums[2] / sums[0], 0.04);
  expect_close(result.at("additional_sd").mean, sums[3] / sums[0], 0.04);
  expect_close(result.at("growth").mean, sums[4] / sums[0], 0.012);
  expect_close(total_in(result, 2000).mean, sums[5] / sums[0], 0.03);
}

TEST(TrendModel, FollowsATurnWithoutDivergingWhereCvsAreTiny) {
  const auto size = [](int t) { return 300 * std::exp(t < 20 ? 0.025 * t : 0.5 - 0.03 * (t - 20)); };
  for (const double cv : {0.003, 1e-5}) {
    const Result result = run("trend {} --from 2020", series(30, cv, size));
    EXPECT_EQ(value_of(result, "divergences"), 0);
    EXPECT_GT(value_of(result, "ess_bulk"), 1000);
    expect_close(total_in(result, 2029).estimate, size(29), 0.003);
    expect_close(value_of(result, "growth"), std::exp(-0.03), 0.001);
  }
}

// With the level known, the log of a later total varies as tau^2 t, plus the slope's tau^2 t^2 / span.
TEST(TrendModel, TheWalkGoesOnPastTheLastSurvey) {
  const Result result = run("trend {} --survey-sd 0 --to 2049",
                            series(41, 1e-4, [](int t) { return t % 2 == 0 ? 1000 : 1030; }));
  const double tau = std::log(1.03);
  expect_close(value_of(result, "process_sd"), tau, 0.05);
  expect_close(total_in(result, 2049).cv, tau * std::sqrt(9 + 81.0 / 40), 0.08);
  EXPECT_TRUE(has_warning(result, "old-estimate"));
}

TEST(TrendModel, RecoversSteepChange) {
  for (const double growth : {0.7, 1.12}) {
    const Result result = run("trend {}", series(10, 0.1, [&](int t) { return 5000 * std::pow(growth, t); }));
    expect_close(value_of(result, "growth"), growth, 0.01);
    expect_close(total_in(result, 2009).estimate, 5000 * std::pow(growth, 9), 0.04);
    EXPECT_THAT(result.warnings, testing::IsEmpty());
  }
}

TEST(TrendModel, WarnsWhereTheLastEstimatesLeaveTheFit) {
  EXPECT_TRUE(has_warning(run("trend {}", series(20, 0.2, [](int t) { return t < 18 ? 1000 : 550; })),
                          "recent-change"));
  const auto turn = [](int t) {
    return 1000 * std::pow(1.03, std::min(t, 12)) * std::pow(0.95, std::max(t - 12, 0));
  };
  EXPECT_TRUE(has_warning(run("trend {}", series(20, 0.15, turn)), "recent-change"));
  EXPECT_TRUE(
      has_warning(run("trend {}", series(2, 0.05, [](int t) { return 1000 - 800 * t; })), "recent-change"));
  // Precise estimates leave the fit no room to lag.
  EXPECT_FALSE(has_warning(run("trend {}", series(20, 0.005, turn)), "recent-change"));
}

TEST(TrendPrecision, BlendsAsFarAsTheCvsReallyDiffer) {
  const auto fit = [](const char* rows) {
    return run("trend {} --draws 100", file_of(std::string(header) + rows));
  };
  // h is 10 and 160, with the weights 100 and 6.25.
  const Result differing = fit("2000,A,1000,0.1\n2001,A,1000,0.4\n");
  const double weight = 1 - 2 / (square(std::log(16)) * 100 * 6.25 / 106.25);
  expect_close(value_of(differing, "stated_weight"), weight, 1e-12);
  expect_close(value_of(differing, "animals_per_sighting", {{"year", "2000"}}),
               170 / (1 + std::pow(16, weight)), 1e-12);
  EXPECT_EQ(value_of(fit("2000,A,400,0.5\n2001,A,1600,0.26\n"), "stated_weight"), 0);
}

TEST(TrendOptions, AProgramMaySetOneEndOfTheRange) {
  TrendOptions options;
  options.files = {series(6, 0.05, [](int t) { return 1000 * std::pow(1.2, t); })};
  options.process_sd = options.survey_sd = 0;
  expect_close(value_of(iruka::trend(options), "growth"), 1.2, 0.005);
  options.growth_range[0] = 0.9;
  expect_close(value_of(iruka::trend(options), "growth"), 1.04, 0.003);
}

}  // namespace
}  // namespace iruka::internal::trend
