// No option is ignored in silence: it changes the figures, or is said to be unused, or is refused.
#include <map>

#include "stage/registry/registry.hpp"
#include "support/inputs.hpp"

namespace iruka::internal {
namespace {

// A value that no base run has, for each option that lists no choices. "STAGE OPTION" comes before "OPTION".
const std::map<std::string, std::string>& values() {
  // clang-format off
  static const std::map<std::string, std::string> all{
      {"abundance", "150"}, {"abundance-cv", "0.3"}, {"abundance-max", "50000"}, {"abundance-range", "10,500"},
      {"additional-cv", "0.2"}, {"adjust", "cos:2"}, {"area", "West=1W+1E"}, {"bins", "0,0.3,0.6,1,3"},
      {"block-sd", "uniform:1"}, {"bootstrap", "12"}, {"breeding", "0.3"}, {"breeding-sd", "0.2"},
      {"by", "year"}, {"bycatch", "30"}, {"bycatch-cv", "0.3"}, {"calf-mortality", "0.5"},
      {"calving-interval", "3"}, {"carrying-capacity", "100"}, {"chains", "2"}, {"class", "all:beaufort=2"},
      {"column", "estimate=year"}, {"columns", "a,b,c"}, {"covariance", "$estimates"}, {"covariates", "weight"},
      {"cv", "0.4"}, {"dependent-years", "3"}, {"draws", "48"}, {"effort", "$tiny"}, {"effort-sheet", "Lines"},
      {"encoding", "UTF-16LE"}, {"first-reproduction", "8"}, {"fractions", "0.7"}, {"from", "2001"},
      {"g0", "0.5"}, {"g0-cv", "0.1"}, {"generation-time", "12"}, {"groups", "F,M"}, {"growth", "0.9"},
      {"growth-prior", "weibull:100,1.04"}, {"growth-range", "0.97,1.01"}, {"horizon", "20"},
      {"intervals", "1,2,1"}, {"left", "0.15"}, {"male-births", "0.3"}, {"male-first-reproduction", "30"},
      {"max-age", "25"}, {"min-shape", "10"},
      {"model", "$coefficients"}, {"months", "7"}, {"mortality", "0.03"},
      {"mortality-range", "0.01,0.3"}, {"mr", "1"}, {"offset", "0.05"}, {"p", "time"}, {"phi", "time"},
      {"platform-columns", "observer,detected"}, {"prior", "$years_fit"}, {"process-sd", "0.2"}, {"r-max", "0.08"},
      {"recovery", "0.1"}, {"reference-year", "2000"}, {"removals", "5"}, {"replicates", "2"}, {"scale", "rough"},
      {"seed", "2"}, {"set", "sightings=12"}, {"shared-cv", "0.1"}, {"sheet", "Data"}, {"survey-sd", "0.3"},
      {"surveys", "2000,2001,2002"}, {"survival", "$survival_fit"}, {"survival-for", "female:5:group=Male"},
      {"sweep", "seed=2,3"}, {"tally", "rough"}, {"target-age", "3"}, {"target-ratio", "2"}, {"threads", "2"},
      {"threshold", "50"}, {"to", "2030"}, {"trend", "true"}, {"trials", "15"}, {"truncation", "1.2"},
      {"warmup", "80"}, {"where", "region=1W"}, {"years", "30"},
      {"check", "true"}, {"ignore", "year"}, {"pool-detection", "true"}, {"pool-years", "true"}, {"regions", "$tiny"},
      {"regions-sheet", "Strata"}, {"subject", "Minke whales"}, {"visit", "Sample.Label"},
      {"average", "true"}, {"c-hat", "2"}, {"entry", "1"}, {"marked", "3/4"}, {"marked-se", "0.2"},
      {"occasions", "$indices"}, {"occasions-sheet", "Days"}, {"primary", "0.5"},
      {"bias-range", "0.5,1.5"}, {"capacity", "3000"}, {"catches", "$catches"}, {"catches-sheet", "Catches"},
      {"future-catch", "20"}, {"interval", "7"}, {"loss-factor", "1.5,0.1"}, {"n-min-percentile", "0.4"},
      {"objective", "0.99"}, {"percentile", "0.3"}, {"phase-out-after", "2"}, {"prior-year", "2000"},
      {"probability", "0.8"}, {"productivity-max", "0.08"}, {"protection", "0.4"}, {"r-range", "0,0.05"},
      {"removal-bias", "1.5"}, {"removal-cv", "0.6"}, {"robustness", "true"}, {"shape", "2"}, {"slope", "2"},
      {"start", "0.6"}, {"survey-bias", "1.5"}, {"true-cv", "0.5"}, {"true-r-max", "0.03"}, {"tuning", "0.6"},
      {"weight", "0.5"}, {"year", "2002"},
      {"cell", "60"}, {"grid", "$tiny"}, {"grid-sheet", "Cells"}, {"land", "$strata"}, {"length", "25"},
      {"linear", "y"}, {"propagate", "true"}, {"sightings", "$tiny"}, {"sightings-sheet", "Seen"}, {"smooth", "x:5"},
      {"split", "beaufort"}, {"strata", "$tiny"}, {"utc-offset", "9"}, {"segments ignore", "beaufort"},
      {"surface scale", "beaufort"}, {"surface where", "beaufort<4"}, {"surface by", "Region.Label"},
      {"recapture by", "group"}, {"recapture where", "group=Male"}, {"recapture column", "id=group"},
      {"recapture from", "2011"}, {"recapture to", "2011"}, {"recapture months", "8"}, {"recapture p", "Time"},
      {"abundance column", "distance=rough"}, {"bayes column", "distance=rough"}, {"g0 column", "distance=beaufort"},
      {"abundance where", "rough=0"}, {"bayes where", "rough=0"}, {"g0 where", "beaufort=1"},
      {"abundance by", "rough"}, {"bayes by", "rough"}, {"g0 by", "Region.Label"}, {"g0 scale", "beaufort"},
      {"survival by", "group"}, {"survival where", "group=Male"}, {"survival column", "freq=2001"},
      {"mortality by", "kind"}, {"mortality where", "kind=abundance"}, {"combine by", "block"}, {"trend by", "block"}};
  // clang-format on
  return all;
}

bool is_set_to(const Result& result, const std::string& option, const std::string& value) {
  return std::any_of(result.settings.begin(), result.settings.end(), [&](const Setting& setting) {
    return setting.name == setting_name(option) && setting_text(setting) == value;
  });
}

Names other_values(const Result& base, const OptionInfo& option) {
  Names found = option.choices;
  for (const std::string& key : {base.stage + " " + option.name, option.name}) {
    if (found.empty() && values().contains(key)) found = {with_inputs(values().at(key))};
  }
  EXPECT_FALSE(found.empty()) << "Add a value for --" << option.name;
  std::erase_if(found, [&](const std::string& value) { return is_set_to(base, option.name, value); });
  return found;
}

bool must_change_nothing(const BaseRun& run, const Argument& given) {
  // --decimal settles only cells such as 1,234, in columns that do not show the mark.
  // --land changes only the maps.
  if (contains(Names{"threads", "decimal", "subject", "land"}, given.option)) return true;
  if (given.option == "seed") return !run.random;
  // The prior has this key and size model anyway.
  return contains(Names{"bayes_with_prior key hn", "bayes_with_prior size regression"},
                  join({run.name, given.option, given.value}, " "));
}

bool is_called_unused(const Result& result, const std::string& option) {
  return std::any_of(result.warnings.begin(), result.warnings.end(), [&](const Warning& warning) {
    return warning.message.starts_with("--" + option + " has no effect");
  });
}

void check_option(const BaseRun& run, const Result& base, const Argument& given) {
  // On its lines of equal length R3 is R2, but for rounding.
  if (run.name == "g0" && given.value == "R3") return;
  SCOPED_TRACE(fmt::format("--{} {}", given.option, given.value));
  Call call = parse_call(with_inputs(run.line));
  std::erase_if(call.arguments, [&](const Argument& argument) { return argument.option == given.option; });
  call.arguments.push_back(given);
  // A value that the option could never take would prove nothing.
  ASSERT_EQ(refusal_of([&] { stage_named(call.stage).check(assign_all(call.arguments)); }), "");
  Result result;
  const std::string refused = refusal_of([&] { result = run_stage(call.stage, call.arguments); });
  if (!refused.empty()) {
    EXPECT_FALSE(given.option == "threads" || given.option == "seed") << refused;
  } else if (figures_of(result) == figures_of(base)) {
    EXPECT_TRUE(has_warning(result, "unused-option") || must_change_nothing(run, given));
  } else {
    EXPECT_FALSE(is_called_unused(result, given.option) || must_change_nothing(run, given));
  }
}

class EveryOption : public testing::TestWithParam<BaseRun> {};

TEST_P(EveryOption, ChangesTheFiguresOrWarnsOrIsRefused) {
  const Result base = run_named(GetParam().line);
  EXPECT_FALSE(has_warning(base, "unused-option"));
  for (const StageInfo& stage : stages()) {
    for (const OptionInfo& option : stage.options) {
      if (stage.name != base.stage || !option.flag) continue;
      for (const std::string& value : other_values(base, option))
        check_option(GetParam(), base, {option.name, value});
    }
  }
}

INSTANTIATE_TEST_SUITE_P(, EveryOption, testing::ValuesIn(base_runs()),
                         [](const auto& one) { return one.param.name; });

TEST(UnusedOptions, AConditionThatNoResultKnowsIsNamed) {
  for (const std::string line :
       {"combine $years_fit", "correct $years_fit --g0 1", "trend $years_fit --draws 40"}) {
    EXPECT_TRUE(is_called_unused(run_named(line + " --where species=minke"), "where")) << line;
    EXPECT_FALSE(is_called_unused(run_named(line + " --where block=A"), "where")) << line;
  }
}

TEST(NumberOptions, APointThatCouldMarkThousandsIsDoubted) {
  for (const char* line :
       {"pbr --abundance 8.152 --cv 0.2", "pbr --abundance 900 --cv 0.2 --removals 1.200",
        "trials --trials 20.000", "trials --trials 20 --rule constant --removals 1.200",
        "trials --trials 20 --capacity 20.000",
        "depletion $numbered --catches $few_catches --to 2005 --draws 40 --future-catch 1.200"})
    EXPECT_THAT(message_of(run_named(line), "doubtful-number"), HasSubstr("marks thousands")) << line;
  for (const char* more : {"--capacity 20.5", "--capacity 2000.000", "--capacity 1.5e2", "--shape 1.200",
                           "--rule constant --removals 0.125"})
    EXPECT_FALSE(has_warning(run("trials --trials 20 {}", more), "doubtful-number")) << more;
}

TEST(DecimalOption, IsRefusedWhereTheColumnShowsTheOtherMark) {
  const std::string file = file_of("distance\n0.25\n1.234\n0.5\n0.75\n");
  EXPECT_THAT(refusal("abundance {} --decimal comma", file), HasSubstr("decimal points"));
  EXPECT_EQ(value_of(run("abundance {} --decimal point", file), "truncation"), 1.234);
}

TEST(BaseRuns, CoverEveryStage) {
  for (const StageInfo& stage : stages()) {
    EXPECT_THAT(base_runs(),
                testing::Contains(testing::Field(&BaseRun::line, testing::StartsWith(stage.name + " "))));
  }
}

}  // namespace
}  // namespace iruka::internal
