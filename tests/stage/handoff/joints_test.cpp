// One stage's result must not stand for something else in the next.
#include "support/inputs.hpp"
#include "support/surveys.hpp"

namespace iruka::internal {
namespace {

// As if the other groups of --by had had no answer.
std::string with_failed_group(Result result) {
  result.warnings.push_back({"group-failed", "sei has no answer."});
  return file_of(result);
}

Result adult_survival(const std::string& options = "") {
  return run("survival {} --phi 1 --p 1 {}", example("amakusa-dolphins/simulated-histories.csv"), options);
}

std::string dolphins(const std::string& scenarios = "") {
  return file_of(
      "max_age = 30\nfirst_reproduction = 8\nbreeding = 0.3\nabundance = 200\n"
      "mortality.female = {from_age = [0, 8], mean = [0.1, 0.03]}\nmortality.male = {mean = 0.05}\n" +
          scenarios,
      ".toml");
}

TEST(Joints, TheLastGroupLeftDoesNotServeTheOthers) {
  const std::string survey = file_of(tiny_survey);
  const Result one = run("abundance {} --key hn --by Region.Label --where Region.Label=A", survey);
  const char* line = "bayes {} --key hn --draws 40 --prior {}";
  EXPECT_EQ(refusal(fmt::runtime(line), survey, file_of(one)), "");
  EXPECT_THAT(refusal(fmt::runtime(line), survey, with_failed_group(one)), HasSubstr("that did not fail"));

  const std::string males = with_failed_group(adult_survival("--by group --where group=Male"));
  EXPECT_THAT(refusal("pva {} --trials 2 --survival {}", dolphins(), males),
              HasSubstr("none is named female"));
  EXPECT_EQ(refusal("pva {} --trials 2 --survival {} --survival-for both:8", dolphins(), males), "");
}

TEST(Joints, FittedSurvivalSaysWhatItReplaces) {
  const std::string fit = file_of(adult_survival());
  const auto warns = [&](const std::string& life, const char* options) {
    return has_warning(run("pva {} --trials 2 --survival {} {}", life, fit, options), "unused-option");
  };
  const auto scenario = [](const char* means) {
    return dolphins(fmt::format("[[scenario]]\nname = 'a'\nmortality.female.mean = {}\n", means));
  };
  EXPECT_TRUE(warns(scenario("[0.1, 0.2]"), ""));
  EXPECT_FALSE(warns(scenario("[0.2, 0.03]"), ""));
  EXPECT_TRUE(warns(dolphins(), "--survival-for both:99"));
  EXPECT_TRUE(warns(dolphins(), "--survival-for female:8 --survival-for both:8"));
  EXPECT_FALSE(warns(dolphins(), "--survival-for both:8 --survival-for female:8"));
}

TEST(Joints, AResultOfAnotherSelectionIsDoubted) {
  const std::string fin =
      file_of(run("abundance {} --key hn --where species=fin",
                  file_of("Region.Label,Area,Sample.Label,Effort,year,species,distance\nA,900,1,10,2010,fin,"
                          "0.1\nA,900,1,10,2010,fin,0.4\n"
                          "A,900,1,10,2010,sei,0.3\nA,900,2,20,2010,fin,0.2\nA,900,2,20,2010,fin,0.9\n")));
  const std::string table = file_of("species,year,block,estimate,cv\nsei,2014,A,50,0.3\nfin,2014,A,90,0.3\n");
  EXPECT_TRUE(has_warning(run("trend {} {} --where species=sei --draws 40", fin, table), "unused-option"));
  EXPECT_FALSE(has_warning(run("trend {} {} --where species=fin --draws 40", fin, table), "unused-option"));
}

TEST(Joints, RepeatsOfOneAreaAreSimulatedAsTheirMean) {
  const Result fit = run("abundance {} --key hn --truncation 2 --total mean", simulated(survey_design(200)));
  const Result design = run("simulate {}", file_of(fit));
  double truth = 0;
  for (const OutputFile& file : design.files) {
    for (const std::string& line : file.path == "design.toml" ? split(file.content, '\n') : Names())
      truth += line.starts_with("abundance = ") ? std::stod(line.substr(12)) : 0;
  }
  expect_close(truth, total(fit), 1e-5);
}

TEST(Joints, ASweepIsSaidToBeLeftBehind) {
  const Result swept = run("abundance {} --key hn --sweep truncation=0.6,1", file_of(tiny_survey));
  EXPECT_THAT(run("pbr --abundance {}", file_of(swept)).page.notes,
              testing::Contains(HasSubstr("none of its sweep")));
}

}  // namespace

}  // namespace iruka::internal
