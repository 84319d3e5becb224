#include <numbers>

#include "numerics/special/special.hpp"
#include "support/surveys.hpp"

namespace iruka::internal::bayes {
namespace {

std::string prior_file(double log_scale, double variance, const std::string& more = "") {
  return file_of(
      fmt::format("{}\n[detection]\nterms = ['scale:(Intercept)']\nmean = [{}]\ncovariance = [[{}]]\n", more,
                  log_scale, variance),
      ".toml");
}

// With one block and a flat prior on its log, the encounter rate is Gamma(n, L).
TEST(Bayes, OneBlockHasAGammaPosterior) {
  const std::string file = file_of(
      "stratum,Area,transect,Effort,distance\nA,1e4,1,60,0.2\nA,1e4,1,60,1.1\nA,1e4,2,40,0.5\nA,1e4,2,40,0."
      "7\n");
  const Result result =
      run("bayes {} --truncation 10 --prior {} --counts poisson --draws 20000", file, prior_file(0, 1e-10));
  const Estimate& row = result.at("abundance", total_label());
  const double per_sighting = 1e4 / (2 * 100 * std::sqrt(std::numbers::pi / 2));
  EXPECT_NEAR(*row.mean, 4 * per_sighting, 4 * *row.mcse);
  expect_close(row.cv, 0.5, 0.03);
  expect_close(value_of(result, "n_min", total_label()), 2.296787 * per_sighting, 0.03);
}

// The tutorial's survey, whose true abundance is 9,000.
std::string rounded_to_zero(double within) {
  std::string text;
  for (const std::string& line : split(contents(example("first-survey/simulated-sightings.csv")), '\n')) {
    Names cells = split(line, ',');
    if (cells.size() > 4 && parse_number(cells[4]).value_or(1) < within) cells[4] = "0";
    text += join(cells, ",") + '\n';
  }
  return file_of(text);
}

// With the distances as given, a spike would make it millions.
TEST(Bayes, DistancesRoundedToZeroMakeNoSpike) {
  const Result result = run("bayes {} --key hr --draws 1000", rounded_to_zero(0.5));
  expect_recovers(result.at("abundance", total_label()), 9000, 2500);
  EXPECT_TRUE(has_warning(result, "spike"));
}

// With fewer zeros, chance decides whether the chains find the spike, and for how long.
TEST(Bayes, AShortVisitToASpikeLeavesTheCvAlone) {
  const std::string file = rounded_to_zero(0.3);
  for (int seed = 1; seed <= 20; ++seed)
    expect_recovers(
        run("bayes {} --key hr --draws 1000 --seed {}", file, seed).at("abundance", total_label()), 9000,
        2500);
}

TEST(Bayes, DistancesThatAvoidTheLineFitPoorly) {
  std::string text = "distance\n";
  for (int i = 0; i < 100; ++i) text += fmt::format("{}\n", 0.4 + 0.006 * i);
  EXPECT_TRUE(has_warning(run("bayes {} --draws 400", file_of(text)), "poor-fit"));
}

TEST(Bayes, TheScaleMatchesQuadrature) {
  const Result result = run("bayes {} --truncation 100 --prior {} --draws 20000",
                            file_of("distance\n0.5\n1\n2\n"), prior_file(-0.5, 0.25));
  double mass = 0;
  double moment = 0;
  for (int i = -3000; i < 3000; ++i) {
    const double s = i / 1000.0;
    const double density = std::exp(-2 * square(s + 0.5) - 3 * s - 5.25 / 2 * std::exp(-2 * s));
    mass += density;
    moment += s * density;
  }
  const Estimate& row = result.at("coefficient", {{"term", "scale:(Intercept)"}});
  EXPECT_NEAR(*row.mean, moment / mass, 4 * *row.mcse);
}

TEST(Bayes, MixesFromFewSightingsToMany) {
  for (const int sightings : {4, 40, 1000}) {
    const Result result = run("bayes {} --key hn --truncation 2", simulated(survey_design(sightings)));
    EXPECT_EQ(value_of(result, "divergences"), 0);
    EXPECT_FALSE(has_warning(result, "low-ess"));
    // The funnel is in the encounter rates and their SD.
    EXPECT_GT(result.at("block_sd").ess, 1000);
    for (const Estimate* row : rows_of(result, "encounter_rate")) EXPECT_GT(row->ess, 1000);
    expect_recovers(result.at("abundance", total_label()), 30000, 30000 * 2.5 / std::sqrt(sightings));
  }
}

TEST(Bayes, AnEarlierFitNarrowsTheAnswer) {
  const std::string old_fit =
      file_of(run("abundance {} --key hn --truncation 2", simulated(survey_design(2000), 2)));
  const std::string file = simulated(survey_design(10));
  const Result informed = run("bayes {} --truncation 2 --prior {}", file, old_fit);
  EXPECT_LT(informed.at("esw").cv, 0.03);
  EXPECT_GT(run("bayes {} --key hn --truncation 2", file).at("esw").cv, 0.1);
  EXPECT_FALSE(has_warning(informed, "prior-conflict"));
}

TEST(Bayes, PriorsAreConvertedBetweenUnitsAndCompared) {
  const std::string in_metres = prior_file(std::log(800), 0.01, "distance_unit = 'm'");
  const std::string wrong = prior_file(std::log(0.2), 0.01, "distance_unit = 'km'");
  const std::string line =
      fmt::format("bayes {} --truncation 2 --distance-unit km --effort-unit km --area-unit km2",
                  simulated(survey_design(100)));
  const Result both = run("{} --prior {} --prior {}", line, wrong, in_metres);
  expect_recovers(both.at("coefficient", {{"term", "scale:(Intercept)"}}), std::log(0.8), 0.1);
  EXPECT_TRUE(has_warning(run("{} --prior {}", line, wrong), "prior-conflict"));
}

TEST(Bayes, ClusteredCountsAreNoticedAndAllowedFor) {
  const std::string file = simulated(survey_design(300, "key = 'hn'\nscale = 0.8\nclustering = 1"));
  const Result poisson = run("bayes {} --key hn --truncation 2 --counts poisson", file);
  EXPECT_TRUE(has_warning(poisson, "overdispersed"));
  for (const char* counts : {"", "--counts negbin"}) {
    const Result result = run("bayes {} --key hn --truncation 2 {}", file, counts);
    EXPECT_GT(result.at("abundance", total_label()).cv, 1.8 * *poisson.at("abundance", total_label()).cv);
    EXPECT_FALSE(has_warning(result, "overdispersed"));
  }
}

// With a flat prior on the log rate, and kappa exponential.
TEST(Bayes, TheDefaultCountsMatchQuadrature) {
  constexpr std::array counts{0, 0, 1, 1, 2, 0, 7, 3, 0, 1, 5, 0};
  std::string table = "stratum,Area,transect,Effort,distance\n";
  for (std::size_t line = 0; line < counts.size(); ++line) {
    for (int k = 0; k < std::max(1, counts[line]); ++k)
      table += fmt::format("A,1e4,{},1,{}\n", line, counts[line] > 0 ? exact(0.01 * (k + 1)) : "");
  }
  const Result result = run("bayes {} --key hn --truncation 0.1 --draws 20000", file_of(table));
  const Estimate& rate = result.at("encounter_rate", total_label());
  double mass = 0;
  double below_lower = 0;
  double below_upper = 0;
  for (int i = 0; i < 300; ++i) {
    for (int j = -300; j < 500; ++j) {
      const double kappa = (i + 0.5) / 50;
      const double phi = 1 / square(kappa);
      const double mean = std::exp(j / 100.0);
      double log_density = -kappa;
      for (const int k : counts)
        log_density += log_gamma(k + phi) - log_gamma(phi) + phi * std::log(phi / (phi + mean)) +
                       k * std::log(mean / (phi + mean));
      mass += std::exp(log_density);
      below_lower += mean < rate.lower ? std::exp(log_density) : 0;
      below_upper += mean < rate.upper ? std::exp(log_density) : 0;
    }
  }
  EXPECT_NEAR(below_lower / mass, 0.025, 0.005);
  EXPECT_NEAR(below_upper / mass, 0.975, 0.005);
}

TEST(Bayes, ALongTailDoesNotSpoilWhatIsHandedOn) {
  const auto survey = [](int year) {
    std::string table = "year,stratum,Area,transect,Effort,distance\n";
    for (const char* row :
         {"1,10,0.1", "1,10,0.5", "1,10,0.3", "1,10,0.9", "1,10,0.2", "2,10,", "3,10,", "4,10,"})
      table += fmt::format("{},A,1e4,{}\n", year, row);
    return run("bayes {} --key hn --truncation 2", file_of(table));
  };
  const Result first = survey(2000);
  EXPECT_TRUE(has_warning(first, "long-tail"));
  const Result result = run("trend {} {} --growth-range 0.99,1.01", file_of(first), file_of(survey(2001)));
  EXPECT_LT(value_of(result, "n_min"), value_of(first, "abundance", {{"stratum", "A"}}));
}

TEST(Bayes, AFewSchoolSizesLeaveASteadyCv) {
  const std::string file = file_of(
      "Area,transect,Effort,distance,size\n1e3,1,29,0.68,9\n1e3,2,30,0.43,4\n1e3,2,30,0.18,7\n1e3,3,33,0.09,"
      "1\n1e3,4,38,0.04,6\n");
  for (int seed = 1; seed <= 6; ++seed) {
    const Result result = run("bayes {} --truncation 3 --key hr --counts poisson --seed {}", file, seed);
    EXPECT_THAT(result.at("abundance", total_label()).cv.value_or(0),
                AllOf(testing::Gt(0.7), testing::Lt(2)));
  }
}

TEST(Bayes, ACheckTakesRemovals) {
  EXPECT_EQ(refusal("bayes {} --removals 5 --check", file_of(tiny_survey)), "");
}

TEST(Bayes, NoSightingsIsRefused) {
  EXPECT_THAT(
      refusal("bayes {} --truncation 1 --prior {}",
              file_of("stratum,Area,transect,Effort,distance\nA,10,1,5,\nA,10,2,5,\n"), prior_file(0, 1)),
      HasSubstr("sighting"));
}

}  // namespace
}  // namespace iruka::internal::bayes
