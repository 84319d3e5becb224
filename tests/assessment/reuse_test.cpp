// --reuse must never give what a fresh run would not.
#include <fstream>

#include "support/surveys.hpp"

namespace iruka::internal {
namespace {

// As it comes back from its file, and marked so that a step taken from it can be told.
Result stored_and_marked(const Result& result) {
  Result earlier = read_result(file_of(result));
  for (Result& step : earlier.steps) step.page.methods = "reused";
  return earlier;
}

Names reused_steps(const Result& result) {
  Names names;
  for (const Result& step : result.steps) {
    if (step.page.methods == "reused") names.push_back(step.name);
  }
  return names;
}

TEST(Reuse, TakesOnlyStepsWhoseInputIsUnchanged) {
  const std::string survey = file_of(tiny_survey);
  const std::string steps = fmt::format(
      "[[step]]\nname = 'a'\nstage = 'abundance'\nfile = '{}'\nkey = 'hn'\n"
      "[[step]]\nname = 'b'\nstage = 'pbr'\nabundance = '@a'\n",
      survey);
  const Result earlier = stored_and_marked(run_assessment(file_of(steps, ".toml")));
  const auto reused = [&](const std::string& text, const RunOptions& options = {}) {
    return reused_steps(rerun_assessment(file_of(text, ".toml"), earlier, options));
  };
  EXPECT_EQ(reused(steps), (Names{"a", "b"}));
  EXPECT_EQ(reused(steps + "recovery = 0.1"), Names{"a"});
  EXPECT_EQ(reused(replaced(steps, "'hn'", "'hr'")), Names{});
  EXPECT_EQ(reused(steps, {.seed = 2}), Names{});
  EXPECT_EQ(reused(steps, {.check = true}), Names{});
  std::ofstream(survey, std::ios::app) << "B,500,5,15,0.2,1\n";
  EXPECT_EQ(reused(steps), Names{});
}

class ReuseInExample : public testing::TestWithParam<const char*> {};

// Each step in turn is fitted from the stored results of those before it.
TEST_P(ReuseInExample, GivesTheFiguresOfAFreshRun) {
  const std::string path = example(fmt::format("{}/assessment.toml", GetParam()));
  const Result fresh = run_assessment(path);
  Result earlier = stored_and_marked(fresh);
  for (earlier.steps.pop_back(); !earlier.steps.empty(); earlier.steps.pop_back()) {
    const Result again = rerun_assessment(path, earlier);
    EXPECT_EQ(reused_steps(again).size(), earlier.steps.size());
    EXPECT_EQ(figures_of(again), figures_of(fresh)) << earlier.steps.size();
  }
}

INSTANTIATE_TEST_SUITE_P(, ReuseInExample, testing::Values("demo", "brydes-whales"));

}  // namespace
}  // namespace iruka::internal
