// `bayes` with a prior whose scale has covariates. The surveys are simulated.
#include <numbers>

#include "support/schools.hpp"

namespace iruka::internal::bayes {
namespace {

std::string earlier_fit(const std::string& survey, const std::string& scale) {
  return file_of(run("abundance {} --truncation 4 --key hn --scale '{}'", survey, scale));
}

Result with_prior(const std::string& survey, const std::string& prior, const std::string& more = "") {
  return run("bayes {} --truncation 4 --draws 400 --prior {} {}", survey, prior, more);
}

std::string by_roughness() {
  return survey_with([](Random& random) {
           return random.chance(0.5) ? School{1, 0.6, 1} : School{1, 1.5};
         })
      .file;
}

// Each survey has about a dozen sightings, so the mean of 30 has an error of about 7%.
TEST(PriorFormula, ThePriorsCovariatesComeWithIt) {
  const std::string prior = earlier_fit(large_schools_seen_farther(200).file, "log(size)");
  double estimated = 0;
  double animals = 0;
  for (std::uint64_t seed = 2; seed < 32; ++seed) {
    const SimulatedSurvey survey = large_schools_seen_farther(2, seed);
    const Result result = with_prior(survey.file, prior);
    EXPECT_FALSE(has_warning(result, "prior-terms"));
    estimated += total(result);
    animals += survey.animals;
  }
  expect_close(estimated, animals, 0.2);
}

TEST(PriorFormula, AGivenFormulaStands) {
  const std::string survey = large_schools_seen_farther(2, 2).file;
  const std::string prior = earlier_fit(large_schools_seen_farther().file, "log(size)");
  const Result usual = with_prior(survey, prior);
  EXPECT_THAT(join(usual.page.notes, " "), HasSubstr("depends on 'log(size)', as in the prior"));
  EXPECT_EQ(total(usual), total(with_prior(survey, prior, "--scale 'log(size)'")));
  EXPECT_EQ(total(usual), total(with_prior(survey, prior, "--scale 'as in the prior'")));
  EXPECT_THAT(message_of(with_prior(survey, prior, "--scale 1"), "prior-terms"),
              HasSubstr("several times out"));
}

TEST(PriorFormula, ASurveyWithoutTheCovariateWarns) {
  const std::string prior = earlier_fit(by_roughness(), "rough");
  for (const char* text : {"distance\n0.5\n1\n2\n", "distance,rough\n0.5,\n1,\n2,NA\n"})
    EXPECT_THAT(message_of(with_prior(file_of(text), prior), "prior-terms"), HasSubstr("several times out"));
}

TEST(PriorFormula, TheTermsThatTheSurveyCanGiveAreKept) {
  const std::string prior = earlier_fit(large_schools_seen_farther().file, "rough * log(size)");
  const Result result = with_prior(file_of("distance,size\n0.5,4\n1,10\n2,20\n"), prior);
  EXPECT_THAT(join(result.page.notes, " "), HasSubstr("depends on 'log(size)'"));
}

TEST(PriorFormula, ALinkOfSizeAndCovariatesComesWithThePrior) {
  const auto school_at = [](Random& random) {
    const bool rough = random.chance(0.5);
    const auto size = static_cast<double>(1 + random.poisson(rough ? 2 : 12));
    return rough ? School{size, 0.6, 1} : School{size, 1.5};
  };
  const std::string prior = earlier_fit(survey_with(school_at).file, "rough");
  const std::string survey = file_of("distance,size,rough\n0.2,6,1\n0.5,5,0\n1,9,0\n0.4,7,1\n");
  const auto observes = [](const Result& result) {
    return join(result.page.notes, " ").find("its own size") != std::string::npos;
  };
  const Result first = with_prior(survey, prior);
  EXPECT_TRUE(observes(first));
  EXPECT_TRUE(observes(with_prior(survey, file_of(first))));
  EXPECT_FALSE(observes(with_prior(survey, prior, "--borrow detection")));
  EXPECT_TRUE(has_warning(with_prior(survey, prior, "--size regression"), "sizes-differ"));
}

// Both forms are seen equally well, so the link does not matter in the first survey. It does in the second,
// which has only the small schools.
TEST(PriorFormula, ALinkThatMattersOnlyInAnotherMixIsKeptAlongAChain) {
  const auto form = [](bool small) {
    return [small](Random& random) {
      const bool coastal = small || random.chance(0.5);
      return School{static_cast<double>(1 + random.poisson(coastal ? 2 : 29)), 1, coastal ? 1 : 0};
    };
  };
  const std::string prior = earlier_fit(survey_with(form(false)).file, "rough");
  const std::string survey = survey_with(form(true), 2, 2).file;
  expect_recovers(with_prior(survey, prior).at("school_size"), 3, 1);
  const Result middle = with_prior(survey, prior, "--size regression");
  expect_recovers(with_prior(survey, file_of(middle)).at("school_size"), 3, 1);
}

TEST(PriorFormula, APriorOfFarOtherSizesIsNoticed) {
  const std::string survey = survey_with(
                                 [](Random& random) {
                                   return School{static_cast<double>(1 + random.poisson(2)), 1};
                                 },
                                 2)
                                 .file;
  const auto message_with = [&](double size) {
    const std::string prior = fmt::format(
        "[size]\nterms = ['size:(Intercept)']\nmean = [{}]\ncovariance = [[0.001]]\n", std::log(size - 1));
    return message_of(with_prior(survey, file_of(prior, ".toml"), "--key hn"), "prior-conflict");
  };
  EXPECT_THAT(message_with(20), HasSubstr("the schools seen here average"));
  EXPECT_EQ(message_with(3.5), "");
}

TEST(PriorFormula, ABlockWithoutSightingsIsSaidToBorrowItsWidth) {
  const std::string survey = file_of(
      "stratum,Area,transect,Effort,distance,rough\nA,1e4,1,50,0.5,0\nA,1e4,2,50,1,1\nB,1e4,3,50,,1\n");
  EXPECT_THAT(join(with_prior(survey, earlier_fit(by_roughness(), "rough")).page.notes, " "),
              HasSubstr("Without a sighting, B takes the mean width"));
}

TEST(PriorFormula, AGroupWithoutSightingsNeedsNoPrior) {
  const std::string rows = "distance,species\n0.2,a\n0.5,a\n1,a\n2,a\n0.1,b\n0.6,b\n0.9,b\n1.7,b\n";
  const std::string prior = file_of(run("abundance {} --truncation 4 --key hn --by species", file_of(rows)));
  EXPECT_NE(with_prior(file_of(rows + "5,c\n"), prior, "--by species").find("esw", {{"species", "b"}}),
            nullptr);
  EXPECT_THAT(refusal("bayes {} --truncation 4 --by species --prior {}", file_of(rows + "3,c\n"), prior),
              HasSubstr("Choose one for --prior"));
}

TEST(PriorFormula, TheSurveyIsCheckedThoughThePriorIsYetToCome) {
  const auto checked = [](const std::string& survey) {
    const std::string steps = fmt::format(
        "[[step]]\nname = 'old'\nstage = 'abundance'\nfile = '{}'\n"
        "[[step]]\nname = 'new'\nstage = 'bayes'\nfile = '{}'\nprior = '@old'\n",
        file_of(tiny_survey), file_of(survey));
    return run_assessment(file_of(steps, ".toml"), {.check = true});
  };
  EXPECT_THAT(refusal_of([&] { checked("distance\n0.5\nfar\n2\n"); }), HasSubstr("row 3"));
  EXPECT_TRUE(has_warning(checked("distance\n0.5\n-1\n2\n").steps.at(1), "signed-distances"));
}

// The priors are so tight that the widths are those of their half-normals.
TEST(PriorFormula, EachPriorFileHasItsOwnTerms) {
  const auto prior_with = [](const std::string& term) {
    return file_of(fmt::format("[detection]\nterms = ['scale:(Intercept)', 'scale:{}']\nmean = [-2, 0.5]\n"
                               "covariance = [[1e-10, 0], [0, 1e-10]]\n",
                               term),
                   ".toml");
  };
  const std::string survey = file_of("distance,sea,swell\n0.1,2,1\n0.3,2,1\n0.6,2,1\n");
  const Result both = with_prior(survey, prior_with("swell"), "--prior " + prior_with("sea"));
  expect_close(both.at("esw").estimate, std::exp(-1) * std::sqrt(std::numbers::pi / 2), 1e-3);
  EXPECT_FALSE(has_warning(both, "prior-terms"));
  EXPECT_TRUE(has_warning(with_prior(survey, prior_with("factor(sea)3")), "prior-terms"));
}

}  // namespace
}  // namespace iruka::internal::bayes
