// A run made from a result's settings gives that result again.
#include "stage/rows/settings.hpp"

#include "support/inputs.hpp"

namespace iruka::internal {
namespace {

std::vector<Argument> arguments_of(const Result& result) {
  std::vector<Argument> arguments;
  for (const Setting& setting : result.settings) {
    const Names* several = std::get_if<Names>(&setting.value);
    for (const std::string& value : several != nullptr ? *several : Names{setting_text(setting)})
      arguments.push_back({setting.name, value});
  }
  return arguments;
}

// Runs whose parts settle different values for an option that was left open.
std::vector<BaseRun> all_runs() {
  const std::string chains = " --draws 40 --warmup 50";
  std::vector<BaseRun> runs{
      {"by_stratum", "abundance $survey --by Region.Label"},
      {"by_with_share", "abundance $survey --key hn --by rough --truncation 10%"},
      {"by_bayes", "bayes $survey --by Region.Label" + chains},
      {"by_species", "trend $species --by species" + chains},
      {"by_block", "trend $estimates --by block --method bootstrap --draws 10"},
      {"by_group", "survival $histories --by group --p 1"},
      {"by_and_sweep", "abundance $survey --by Region.Label --sweep key=hn,hr"},
      {"bins", "abundance $survey --bins 0,0.5,1,2 --adjust cos"},
      {"priors", "bayes $survey --prior $abundance_fit --prior $years_fit" + chains},
      {"sweep_prior", "bayes $survey --sweep prior=$abundance_fit,$years_fit" + chains},
      {"sweep_truncation", "abundance $survey --key hn --sweep truncation=2,10%"},
      {"sweep_where", "abundance $survey --key hn --sweep where=rough=0,rough=1"},
      {"sweep_independence", "g0 $platforms --sweep independence=point,full"},
      {"sweep_method", "trend $estimates --sweep method=bayes,bootstrap" + chains},
      {"sweep_chains", "trend $estimates --sweep chains=2,3" + chains},
      {"sweep_generation", "project $porpoise --abundance 3000 --trials 20 --sweep generation-time=10,20"},
      {"sweep_size", "risk $porpoise --trials 20 --sweep abundance=100,5000 --sweep max-age=20,25"},
      {"sweep_maturity", "pva $scenarios --trials 10 --sweep first-reproduction=8,12"},
      {"trend_switch", "combine $estimates --trend true --area West=1W+1E"}};
  runs.insert(runs.end(), base_runs().begin(), base_runs().end());
  return runs;
}

class Settings : public testing::TestWithParam<BaseRun> {};

TEST_P(Settings, GiveTheSameRunAgain) {
  const Result first = run_named(GetParam().line);
  const Result stored = read_result(file_of(first));
  ASSERT_EQ(stored.settings.size(), first.settings.size());
  for (std::size_t i = 0; i < first.settings.size(); ++i)
    EXPECT_TRUE(stored.settings[i].value == first.settings[i].value) << first.settings[i].name;
  const Result again = run_stage(stored.stage, arguments_of(stored));
  EXPECT_TRUE(figures_of(again) == figures_of(first));
  EXPECT_EQ(has_warning(again, "unused-option"), has_warning(first, "unused-option"));
}

INSTANTIATE_TEST_SUITE_P(, Settings, testing::ValuesIn(all_runs()),
                         [](const auto& one) { return one.param.name; });

TEST(ScenarioSettings, ThatDifferAreLeftOpen) {
  const std::string file =
      file_of(contents(with_inputs("$scenarios")) + "max_age = 30\nbreeding.mean = 0.3\n", ".toml");
  const Result first = run("pva {} --trials 10", file);
  EXPECT_EQ(fact_of(first, "setting", {{"scenario", "No calf bycatch"}, {"option", "max_age"}}), "40");
  EXPECT_TRUE(figures_of(run_stage("pva", arguments_of(first))) == figures_of(first));
}

TEST(StoredSettings, KeepTheirTypes) {
  EXPECT_THAT(to_json(run_named("combine $estimates --trend true")), HasSubstr(R"("trend":true)"));
  EXPECT_THAT(
      to_json(run_named("abundance $survey --truncation 2 --bins 0,1,2")),
      AllOf(HasSubstr(R"("seed":1,)"), HasSubstr(R"("truncation":2.0)"), HasSubstr(R"("platform":"1")"),
            HasSubstr(R"("bins":[0.0,1.0,2.0])"), HasSubstr(R"("key":["hn","hr"])")));
}

}  // namespace
}  // namespace iruka::internal
