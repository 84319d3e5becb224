#include <filesystem>

#include "support/surveys.hpp"

namespace iruka::internal {
namespace {

std::string two_steps(const std::string& survey) {
  return fmt::format(
      "[[step]]\nname = 'survey'\nstage = 'abundance'\nfile = '{}'\nkey = 'hn'\n\n[[step]]\nname = "
      "'limit'\nstage = 'pbr'\nabundance = '@survey'\n",
      std::filesystem::path(survey).filename().string());
}

TEST(Assessment, PassesResultsAsFilesDo) {
  const std::string survey = file_of(tiny_survey);
  const Result result = run_assessment(file_of(two_steps(survey), ".toml"));
  EXPECT_EQ(value_of(result, "pbr", {{"step", "limit"}}),
            value_of(run("pbr {}", file_of(run("abundance {} --key hn", survey))), "pbr"));
}

TEST(Assessment, ReadsFilesFromWindowsEditors) {
  const std::string plain = two_steps(file_of(tiny_survey));
  std::string wide = "\xFF\xFE";
  for (const char c : plain) wide += c == '\n' ? std::string{'\r', 0, '\n', 0} : std::string{c, 0};
  const double expected = value_of(run_assessment(file_of(plain, ".toml")), "pbr");
  for (const std::string& text : {wide, "\xEF\xBB\xBF" + plain,
                                  "# S\xFC"
                                  "d\n" +
                                      plain})
    EXPECT_EQ(value_of(run_assessment(file_of(text, ".toml")), "pbr"), expected);
}

// The first step's file is not a survey, so an error about the second shows that nothing has run.
TEST(Assessment, IsCheckedWholeBeforeAnyStepRuns) {
  const std::string steps = two_steps(file_of("not a survey"));
  const auto message = [](const std::string& text) {
    return refusal_of([&] { run_assessment(file_of(text, ".toml")); });
  };
  EXPECT_THAT(message(steps + "recovry = 1"), AllOf(HasSubstr("line 11"), HasSubstr("recovery")));
  EXPECT_THAT(message(replaced(steps, "@survey", "@surveys")),
              AllOf(HasSubstr("line 10"), HasSubstr("'@survey'")));
  EXPECT_THAT(message(replaced(steps, "'limit'", "'survey'")), HasSubstr("two steps"));
}

TEST(Assessment, ASweepMayNameEarlierSteps) {
  const std::string survey = file_of(tiny_survey);
  const std::string halved = fmt::format(
      "[[step]]\nname = 'halved'\nstage = 'abundance'\nfile = '{}'\nkey = 'hn'\ng0 = 0.5\n", survey);
  for (const char* sweep : {"{abundance = ['@survey', '@halved']}", "'abundance=@survey,@halved'"}) {
    const Result result = run_assessment(file_of(halved + two_steps(survey) + "sweep = " + sweep, ".toml"));
    const double plain = value_of(result, "pbr");
    EXPECT_EQ(value_of(result, "pbr", {{"abundance", "@survey"}}), plain);
    expect_close(value_of(result, "pbr", {{"abundance", "@halved"}}), 2 * plain, 1e-12);
  }
}

TEST(Assessment, ASweepIsCheckedBeforeAnyStepRuns) {
  const std::string steps = two_steps(file_of("not a survey"));
  const auto message = [&](const char* sweep) {
    return refusal_of([&] { run_assessment(file_of(steps + "sweep = " + sweep, ".toml")); });
  };
  EXPECT_THAT(message("{recovry = [0.1, 0.5]}"), AllOf(HasSubstr("line 11"), HasSubstr("'recovery'")));
  EXPECT_THAT(message("{recovery = [0.5, 7]}"), AllOf(HasSubstr("line 11"), HasSubstr("is 7")));
  EXPECT_THAT(message("{recovery = [0.5, 0.5]}"), AllOf(HasSubstr("line 11"), HasSubstr("twice")));
  EXPECT_THAT(message("{abundance = ['@surveys']}"), AllOf(HasSubstr("line 11"), HasSubstr("'@survey'")));
  EXPECT_THAT(message("{abundance = ['none.json']}"), AllOf(HasSubstr("line 11"), HasSubstr("none.json")));
}

TEST(Assessment, TheSameSeedGivesTheSameBytesOnAnyThreads) {
  for (const char* name : {"demo", "finless-porpoise", "amakusa-dolphins"}) {
    const std::string path = example(std::string(name) + "/assessment.toml");
    const std::string one = to_json(run_assessment(path, {.threads = 1}));
    EXPECT_TRUE(one == to_json(run_assessment(path, {.threads = 2}))) << name;
  }
  const std::string survey = simulated(survey_design(50));
  for (const std::string& line :
       {"abundance " + survey + " --bootstrap 200",
        "simulate " + file_of(survey_design(30), ".toml") + " --replicates 40",
        "trend " + example("brydes-whales/estimates.csv") + " --method bootstrap --draws 60"}) {
    const Result one = run("{} --threads 1", line);
    EXPECT_TRUE(to_json(one) == to_json(run("{} --threads 2", line))) << line;
    EXPECT_NE(to_text(one), to_text(run("{} --seed 2", line))) << line;
  }
}

}  // namespace
}  // namespace iruka::internal
