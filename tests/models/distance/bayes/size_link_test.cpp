// `bayes` where school size goes with the covariates of detection. The surveys are simulated.
#include <numbers>

#include "numerics/special/special.hpp"
#include "support/schools.hpp"

namespace iruka::internal::bayes {
namespace {

SimulatedSurvey by_sea_state(double calm_size, double rough_size) {
  return survey_with([&](Random& random) {
    const bool rough = random.chance(0.5);
    const auto size = static_cast<double>(1 + random.poisson((rough ? rough_size : calm_size) - 1));
    return rough ? School{size, 0.6, 1} : School{size, 1.5};
  });
}

Result fit(const SimulatedSurvey& survey, const std::string& more) {
  return run("bayes {} --truncation 4 --draws 1000 {}", survey.file, more);
}

void expect_true_total(const Result& result, const SimulatedSurvey& survey) {
  expect_recovers(result.at("abundance", total_label()), survey.animals, 0.12 * survey.animals);
  expect_close(total(result), survey.animals, 0.25);
  EXPECT_FALSE(has_warning(result, "sizes-differ"));
}

TEST(SizeLink, SizeMayBeACovariate) {
  const SimulatedSurvey survey = large_schools_seen_farther();
  const Result result = fit(survey, "--scale 1 --scale 'log(size)'");
  expect_true_total(result, survey);
  expect_recovers(result.at("school_size"), 11, 1);
  EXPECT_THAT(join(result.page.notes, " "), HasSubstr("its own size"));
  EXPECT_THAT(message_of(fit(survey, "--key hn --scale 'log(size)' --size constant"), "sizes-differ"),
              HasSubstr("--size observed"));
}

TEST(SizeLink, ACovariateMayGoWithSize) {
  const SimulatedSurvey survey = by_sea_state(13, 3);
  expect_true_total(fit(survey, "--scale rough"), survey);
  const Result papers = fit(survey, "--key hr --scale rough --size regression");
  EXPECT_GT(total(papers), 1.5 * survey.animals);
  EXPECT_THAT(message_of(papers, "sizes-differ"), HasSubstr("may be biased"));
}

TEST(SizeLink, WithoutALinkThePapersModelStands) {
  const SimulatedSurvey survey = by_sea_state(8, 8);
  const Result usual = fit(survey, "--key hn --scale rough");
  expect_true_total(usual, survey);
  EXPECT_EQ(total(usual), total(fit(survey, "--key hn --scale rough --size regression")));
}

TEST(SizeLink, ObservedSizesLeaveThePriorsAside) {
  const SimulatedSurvey survey = large_schools_seen_farther();
  const std::string prior =
      file_of("[size]\nterms = ['size:(Intercept)']\nmean = [6]\ncovariance = [[0.0001]]\n", ".toml");
  const Result result = fit(survey, "--key hn --scale 'log(size)' --prior " + prior);
  expect_true_total(result, survey);
  EXPECT_THAT(join(result.page.notes, " "), HasSubstr("are not used"));
}

// North's schools are all of 20. South's are of 1 to 40, and one of `largest`.
std::string two_strata(int largest) {
  std::string text = "stratum,Area,transect,Effort,distance,size\n";
  for (int i = 0; i < 80; ++i)
    text +=
        fmt::format("{},1e4,{},50,{},{}\n", i < 40 ? "North" : "South", i / 4, square((i * 7 % 40) / 40.0),
                    i < 40    ? 20
                    : i == 79 ? largest
                              : i - 39);
  return file_of(text);
}

TEST(SizeLink, OneHugeSchoolIsNoticed) {
  EXPECT_THAT(message_of(run("bayes {} --key hn --draws 400", two_strata(3000)), "sizes-differ"),
              HasSubstr("One school has 3000"));
  EXPECT_THAT(message_of(run("bayes {} --key hn --draws 400", two_strata(100)), "sizes-differ"),
              Not(HasSubstr("One school")));
}

TEST(SizeLink, ABlocksErrorComesFromItsOwnSizes) {
  const Result result = run("bayes {} --key hn --size observed", two_strata(3000));
  EXPECT_LT(result.at("abundance", {{"stratum", "North"}}).cv, 0.25);
  EXPECT_GT(result.at("abundance", {{"stratum", "South"}}).cv, 0.6);
}

// With a known width, N is a gamma rate times the log-normal error of the mean size.
TEST(SizeLink, ObservedSizesCarryTheirSamplingError) {
  const std::string file = file_of(
      "stratum,Area,transect,Effort,distance,size\nA,1e4,1,60,0.2,1\nA,1e4,1,60,1.1,2\nA,1e4,2,40,0.5,3\nA,"
      "1e4,2,40,0.7,10\n");
  const std::string prior =
      file_of("[detection]\nterms = ['scale:(Intercept)']\nmean = [0]\ncovariance = [[1e-10]]\n", ".toml");
  const Result result =
      run("bayes {} --truncation 10 --key hn --prior {} --counts poisson --size observed --draws 40000", file,
          prior);
  const double squared_cv = 50.0 / 3 / 16 / 4;
  const Estimate& row = result.at("abundance", total_label());
  expect_close(row.mean, 16 * 1e4 / (200 * std::sqrt(std::numbers::pi / 2)) * std::sqrt(1 + squared_cv),
               0.02);
  expect_close(row.cv, std::sqrt(1.25 * (1 + squared_cv) - 1), 0.03);
}

}  // namespace
}  // namespace iruka::internal::bayes
