#include "numerics/special/special.hpp"
#include "support/inputs.hpp"
#include "support/stocks.hpp"

namespace iruka::internal::trials {
namespace {

// r D (1 - D) = F r D / 2 at D = 1 - F / 2.
TEST(RuleTrials, WithoutErrorsPbrSettlesWhereTheoryPutsIt) {
  const std::string line = "trials --cv 0 --removal-cv 0 --years 500 --r-max 0.1 --trials 10";
  const Result result = run("{} --recovery 0.6", line);
  EXPECT_NEAR(value_of(result, "final_depletion"), 0.7, 1e-6);
  EXPECT_NEAR(value_of(result, "lowest_depletion"), 0.3, 1e-8);
  EXPECT_NEAR(value_of(run("{} --tune recovery --objective 0.8 --survey-bias 2", line), "tuned"), 0.2, 1e-4);
}

// The stock ends at D when the catch is r K D (1 - D).
TEST(RuleTrials, AConstantCatchTunesToTheYieldAtTheObjective) {
  const Result result =
      run("trials --rule constant --tune removals --start 1 --objective 0.7 --removal-cv 0 --removal-bias 2 "
          "--true-r-max 0.1 --years 500 --capacity 2000 --trials 10");
  EXPECT_NEAR(value_of(result, "tuned"), 21, 0.01);
  EXPECT_NEAR(value_of(result, "mean_removals"), 42, 0.02);
}

// One survey of an untouched stock, and one year's kill.
TEST(RuleTrials, TheKillHasItsMeanAndSpread) {
  const Estimate kills = run("trials --start 1 --years 1 --cv 0.5 --true-cv 0.3 --survey-bias 1.5 "
                             "--removal-cv 0.2 --trials 20000")
                             .at("mean_removals");
  const double mean = 15000 * 0.01 * std::exp(-0.841621 * std::sqrt(log_variance(0.5)));
  const double cv = std::sqrt(1.09 * 1.04 - 1);
  EXPECT_NEAR(*kills.mean, mean, 4 * mean * cv / std::sqrt(20000));
  expect_close(kills.cv, cv, 0.03);
}

TEST(RuleTrials, TheClaOnTrialGivesTheLimitOfItsStage) {
  const Result trial =
      run("trials --rule cla --start 0.7 --true-r-max 0 --true-cv 0 --removal-cv 0 --years 1 --trials 10");
  const Result stage = run("cla {} --catches {}", file_of("year,estimate,cv\n1999,7100,0.2\n"),
                           catch_file(1970, std::vector(30, 100.0)));
  expect_close(value_of(trial, "mean_removals"), value_of(stage, "nominal_limit"), 0.02);
}

TEST(RuleTrials, TheClaOutlivesItsStockAndPhasesOut) {
  const Result gone =
      run("trials --rule cla --start 1 --survey-bias 100 --removal-bias 20 --interval 10 --trials 10");
  EXPECT_LT(value_of(gone, "final_depletion"), 0.01);
  const auto kills = [](int years) {
    return years *
           value_of(
               run("trials --rule cla --start 1 --interval 50 --removal-cv 0 --years {} --trials 10", years),
               "mean_removals");
  };
  expect_close(kills(30), 12 * kills(1), 1e-9);
}

// Wade (1998) chose a recovery factor of 0.5 for kills that are doubled, and the 20th percentile for a factor
// of 1.
TEST(RuleTrials, FindWadesChoices) {
  EXPECT_NEAR(value_of(run("trials --removal-bias 2 --tune recovery"), "tuned"), 0.5, 0.02);
  EXPECT_NEAR(value_of(run("trials --recovery 1 --tune n-min-percentile"), "tuned"), 0.2, 0.05);
}

TEST(RuleTrials, TheTunedValueIsTheLargestThatMeetsTheObjective) {
  const Result result = run("trials --cv 0.5 --removal-bias 3 --tune recovery --trials 400");
  const auto bound = [&](double factor) {
    return value_of(run("trials --cv 0.5 --removal-bias 3 --trials 400 --recovery {}",
                        factor * value_of(result, "tuned")),
                    "depletion_bound");
  };
  EXPECT_EQ(bound(1), value_of(result, "depletion_bound"));
  EXPECT_GE(bound(1), 0.5);
  EXPECT_LT(bound(1.001), 0.5);
  EXPECT_THAT(message_of(run("trials --true-r-max 0.001 --tune recovery"), "on-bound"), HasSubstr("missed"));
  EXPECT_THAT(message_of(run("trials --objective 0.2 --tune recovery"), "on-bound"), HasSubstr("met"));
}

TEST(RuleTrials, EachRobustnessTrialIsThePlainRunWithItsChange) {
  const Result all = run("trials --robustness --trials 200");
  int trial = 0;
  for (const char* change :
       {"", "--removal-bias 2", "--survey-bias 2", "--true-r-max 0.02", "--true-cv 0.8", "--removal-cv 1.2",
        "--interval 8", "--shape 0.53 --objective 0.45", "--shape 5.04 --removal-bias 2 --objective 0.7"}) {
    const Result one = run("trials --trials 200 {}", change);
    for (const char* quantity : {"depletion_bound", "p_objective"})
      EXPECT_EQ(value_of(all, quantity, {{"trial", std::to_string(trial)}}), value_of(one, quantity))
          << change;
    ++trial;
  }
}

TEST(RuleTrials, SayWhichRobustnessTrialsTestNothing) {
  const auto message = [](const char* more) {
    return message_of(run("trials --robustness --trials 20 {}", more), "mild-trials");
  };
  EXPECT_EQ(message(""), "");
  EXPECT_THAT(message("--true-cv 1.2 --removal-cv 1.5"), HasSubstr("trials 4 and 5 are"));
  EXPECT_THAT(message("--rule constant --removals 50"), HasSubstr("2, 4 and 6"));
  EXPECT_THAT(message("--objective 0.8"), HasSubstr("7 and 8"));
}

TEST(RuleTrials, TakeTheCvOfASurveyAndDoubtIt) {
  const Result survey = run_named("abundance $large_survey --key hn");
  const Result result = run("trials --cv {}", file_of(survey));
  EXPECT_EQ(figures_of(result), figures_of(run("trials --cv {}", *survey.at("abundance", total_label()).cv)));
  EXPECT_TRUE(has_warning(
      run("trials --cv {}", file_of(run_named("abundance $large_survey --key hn --g0 0.6 --g0-cv 0.3"))),
      "separate-errors"));
  EXPECT_TRUE(
      has_warning(run("trials --cv {}", file_of(run_named("combine $estimates"))), "doubtful-number"));
  EXPECT_TRUE(has_warning(run("trials --trials 100"), "few-replicates"));
  EXPECT_THAT(message_of(run("trials --recovery 0.98"), "few-replicates"), HasSubstr("another seed"));
}

TEST(RuleTrials, GiveTheSameFiguresOnAnyThreadsAndShowProgress) {
  for (const char* line : {"trials --tune recovery", "trials --rule cla --years 20 --trials 12",
                           "depletion $estimates --where block!=2 --catches $catches --draws 400"})
    EXPECT_EQ(figures_of(run_named(fmt::format("{} --threads 1", line))),
              figures_of(run_named(fmt::format("{} --threads 2", line))))
        << line;
  double done = 0;
  run_stage("trials", {}, [&](std::string_view, double fraction) { done = fraction; });
  EXPECT_EQ(done, 1);
}

TEST(RuleTrials, TheExampleHasTheDemosSurvey) {
  EXPECT_TRUE(contents(example("recovery-factor/simulated-old-survey.csv")) ==
              contents(example("demo/simulated-old-survey.csv")));
}

}  // namespace
}  // namespace iruka::internal::trials
