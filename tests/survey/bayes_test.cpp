#include "support/surveys.hpp"

namespace iruka {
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
  const Result result = run("bayes {} --truncation 10 --prior {} --draws 20000", file, prior_file(0, 1e-10));
  const Estimate& row = result.at("abundance", total_label());
  const double per_sighting = 1e4 / (2 * 100 * std::sqrt(M_PI / 2));
  EXPECT_NEAR(*row.mean, 4 * per_sighting, 4 * *row.mcse);
  expect_close(row.cv, 0.5, 0.03);
  expect_close(value_of(result, "n_min", total_label()), 2.296787 * per_sighting, 0.03);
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
    expect_recovers(result.at("abundance", total_label()), 30000);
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
  expect_recovers(both.at("coefficient", {{"term", "scale:(Intercept)"}}), std::log(0.8));
  EXPECT_TRUE(has_warning(run("{} --prior {}", line, wrong), "prior-conflict"));
}

TEST(Bayes, ClusteredCountsAreNoticedAndAllowedFor) {
  const std::string file = simulated(survey_design(300, "key = 'hn'\nscale = 0.8\nclustering = 1"));
  const Result poisson = run("bayes {} --key hn --truncation 2", file);
  EXPECT_TRUE(has_warning(poisson, "overdispersed"));
  EXPECT_GT(run("bayes {} --key hn --truncation 2 --counts negbin", file).at("abundance", total_label()).cv,
            1.8 * *poisson.at("abundance", total_label()).cv);
}

TEST(Bayes, NoSightingsIsRefused) {
  EXPECT_THAT(
      refusal("bayes {} --truncation 1 --prior {}",
              file_of("stratum,Area,transect,Effort,distance\nA,10,1,5,\nA,10,2,5,\n"), prior_file(0, 1)),
      HasSubstr("sighting"));
}

}  // namespace
}  // namespace iruka
