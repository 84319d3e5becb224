#include "support/surveys.hpp"

namespace iruka::internal::g0 {
namespace {

// Sightings seen by the first platform alone, by the second alone, and by both.
std::string two_platforms(int first, int second, int both) {
  std::string text = "object,observer,detected,distance\n";
  for (int i = 0; i < first + second + both; ++i) {
    const double distance = square((i * 37 % 100) / 100.0);
    text += fmt::format("{0},1,{1:d},{3}\n{0},2,{2:d},{3}\n", i, i < first || i >= first + second, i >= first,
                        distance);
  }
  return text;
}

TEST(G0, WithoutCovariatesIsLincolnPetersen) {
  const Result result = run("g0 {} --mr observer --key hn", file_of(two_platforms(20, 10, 30)));
  expect_close(value_of(result, "g0", {{"platform", "1"}}), 0.75, 1e-5);
  expect_close(value_of(result, "g0", {{"platform", "2"}}), 0.6, 1e-5);
  expect_close(value_of(result, "g0", {{"platform", "either"}}), 0.9, 1e-5);
  expect_close(result.at("g0", {{"platform", "1"}}).se, std::sqrt(0.75 * 0.25 / 40), 1e-3);
}

TEST(G0, RecoversSimulatedTruth) {
  const std::string design =
      survey_design(3000,
                    "key = 'hn'\nscale = 0.9\nplatforms = {intercept = 0, distance = -0.5, second = "
                    "0.6}\ncovariate = [{name = 'calm', values = [0, 1], platform_effect = 1}]");
  const Result result = run("g0 {} --truncation 2 --key hn --mr distance --mr 'distance + observer + calm'",
                            simulated(replaced(design, "line-transect", "double-platform")));
  expect_recovers(result.at("g0", {{"platform", "1"}}), (0.5 + 0.7310586) / 2, 0.025);
  expect_recovers(result.at("g0", {{"platform", "1"}, {"calm", "0"}}), 0.5, 0.03);
  expect_recovers(result.at("coefficient", {{"term", "mr:observer2"}}), 0.6, 0.08);
  expect_recovers(result.at("abundance", total_label()), 30000, 1200);
}

TEST(G0, FullIndependenceWithAConstantChance) {
  const Result result = run("g0 {} --mr observer --independence full", file_of(two_platforms(20, 10, 30)));
  expect_close(value_of(result, "p_detect"), 0.9, 1e-5);
}

TEST(G0, BrokenPairsAreRefusedWithTheirRow) {
  const std::string sound = two_platforms(5, 5, 5);
  EXPECT_THAT(refusal("g0 {}", file_of(sound + "99,1,1,0.5\n")),
              AllOf(HasSubstr("row 32"), HasSubstr("no row for observer 2")));
  EXPECT_THAT(refusal("g0 {}", file_of(sound + "99,1,1,0.5\n99,2,1,0.6\n")),
              AllOf(HasSubstr("row 33"), HasSubstr("distance")));
  EXPECT_THAT(refusal("g0 {}", file_of(sound + "99,1,0,0.5\n99,2,0,0.5\n")),
              AllOf(HasSubstr("row 3"), HasSubstr("neither")));
  EXPECT_THAT(refusal("g0 {}", file_of(two_platforms(9, 9, 0))), HasSubstr("duplicate"));
  EXPECT_THAT(refusal("g0 {}", file_of(two_platforms(0, 0, 20))), HasSubstr("duplicate"));
}

TEST(G0, SeparationIsReported) {
  EXPECT_TRUE(has_warning(
      run("g0 {} --mr 'distance + beaufort'", example("brydes-whales/simulated-double-platform.csv")),
      "separation"));
}

TEST(G0, ItsResultServesAbundanceAndBayes) {
  const Result fit = run("g0 {} --mr observer --key hn", file_of(two_platforms(20, 10, 30)));
  const double g0_cv = *fit.at("g0", {{"platform", "1"}}).cv;
  const std::string file = simulated(survey_design(400));
  for (const char* stage : {"abundance", "bayes"}) {
    const Result plain = run("{} {} --key hn", stage, file);
    const Result corrected = run("{} {} --key hn --g0 {}", stage, file, file_of(fit));
    expect_close(total(corrected), total(plain) / 0.75, 0.01);
    expect_close(corrected.at("abundance", total_label()).cv,
                 std::hypot(*plain.at("abundance", total_label()).cv, g0_cv), 0.05);
  }
}

}  // namespace
}  // namespace iruka::internal::g0
