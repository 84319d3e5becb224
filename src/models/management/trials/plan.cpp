#include "models/management/trials/plan.hpp"

#include "models/management/catch_rule/options.hpp"
#include "numerics/special/special.hpp"
#include "stage/handoff/total_abundance.hpp"

namespace iruka::internal::trials {
namespace {

double read_cv(const TrialsOptions& options, Record record) {
  if (options.cv.number || options.cv.empty()) return options.cv.number.value_or(0.2);
  const SurveyError error = read_survey_error(options.cv, "--cv", record);
  note(record, "The CV of a survey is {}, that of the total in {}.", rounded(error.cv, 3), options.cv.name);
  if (error.pooled)
    warn(record, "doubtful-number",
         "{} rests on several surveys, so its CV is less than that of one. Give --cv the result of one "
         "survey, or a number.",
         options.cv.name);
  if (error.lasting_cv > 0.05 && options.survey_bias == 1)
    warn(record, "separate-errors",
         "In {}, a CV of {} comes from g(0) or the marked share, and would be the same error in every "
         "survey. The trials draw it afresh, so it averages out and the rule looks safer than it is. Try "
         "--survey-bias {:.2f}.",
         options.cv.name, rounded(error.lasting_cv, 2),
         std::exp(1.645 * std::sqrt(log_variance(error.lasting_cv))));
  return error.cv;
}

void check_rule(const TrialsOptions& options, double cv) {
  check_catch_rule(options);
  const Tunable* tuned = tuned_option(options);
  if (tuned != nullptr && tuned->rule != options.rule)
    refuse("--tune {} needs --rule {}. Give both.", tuned->option, tuned->rule);
  if (options.rule == "constant" && !options.removals && tuned == nullptr)
    refuse("--rule constant needs --removals, the deaths each year; or --tune removals.");
  if (options.rule == "cla" && cv < 0.01)
    refuse("The CV is {}, but --rule cla needs one of at least 0.01.", exact(cv));
}

void warn_of_unused(const TrialsOptions& options, Record record) {
  const TrialsOptions usual;
  const std::string other_rule = "the rule is " + options.rule;
  const bool recovery = options.recovery != usual.recovery;
  const bool n_min = options.n_min_percentile != usual.n_min_percentile;
  if (options.rule != "pbr")
    warn_unused(record,
                {{"recovery", recovery},
                 {"n-min-percentile", n_min},
                 {"r-max", options.r_max != usual.r_max && options.true_r_max}},
                other_rule);
  if (options.rule != "cla") warn_unused(record, changed_options(options), other_rule);
  if (options.rule != "constant")
    warn_unused(record, {{"removals", options.removals.has_value()}}, other_rule);
  if (options.rule == "constant")
    warn_unused(record,
                {{"cv", options.cv.number != usual.cv.number},
                 {"true-cv", options.true_cv.has_value()},
                 {"interval", options.interval != usual.interval},
                 {"survey-bias", options.survey_bias != usual.survey_bias}},
                "a constant catch takes no notice of surveys");
  warn_unused(record,
              {{"recovery", recovery && options.tune == "recovery"},
               {"n-min-percentile", n_min && options.tune == "n-min-percentile"},
               {"percentile", options.percentile && options.tune == "percentile"},
               {"tuning", options.tuning && options.tune == "percentile"},
               {"removals", options.removals && options.tune == "removals"}},
              "--tune sets it");
}

void settle_options(const Scenario& base, Record record) {
  record.settle("true-r-max", base.true_r);
  if (base.options.rule != "constant") record.settle("true-cv", base.true_cv);
  if (base.options.rule == "cla" && base.options.tune.empty()) settle_catch_rule(base.options, record);
}

// Wade (1998), Table 1.
std::vector<Scenario> robustness_trials(const Scenario& base) {
  std::vector<Scenario> all(9, base);
  all[0].name = "As given";
  all[1].name = "Kills doubled";
  all[1].options.removal_bias *= 2;
  all[2].name = "Estimates doubled";
  all[2].options.survey_bias *= 2;
  all[3].name = "Growth halved";
  all[3].true_r /= 2;
  all[4].true_cv = base.stated_cv < 0.8 ? 0.8 : 1.6;
  all[4].name = fmt::format("True CV {}", all[4].true_cv);
  all[5].name = "CV of kills 1.2";
  all[5].options.removal_cv = 1.2;
  all[6].name = "Interval doubled";
  all[6].options.interval *= 2;
  all[7].name = "MSY at 0.45 K";
  all[7].options.shape = 0.53;
  all[7].options.objective = 0.45;
  all[8].name = "MSY at 0.7 K, kills ×2";
  all[8].options.shape = 5.04;
  all[8].options.removal_bias *= 2;
  all[8].options.objective = 0.7;
  return all;
}

// Wade's trials have fixed values, which were chosen beside his own base case.
void check_harder(const std::vector<Scenario>& all, Record record) {
  const Scenario& base = all[0];
  const bool blind = base.options.rule == "constant";
  const bool other_objective = base.options.objective != TrialsOptions().objective;
  Names mild;
  for (const auto& [trial, is_mild] : {std::pair{2, blind},
                                       {4, blind || base.true_cv >= all[4].true_cv},
                                       {5, base.options.removal_cv >= all[5].options.removal_cv},
                                       {6, blind}}) {
    if (is_mild) mild.push_back(std::to_string(trial));
  }
  if (!mild.empty())
    warn(record, "mild-trials",
         "With these options, robustness {} {} no harder than the base case, and so no test.",
         mild.size() == 1 ? "trial" : "trials", list_in_words(mild) + (mild.size() == 1 ? " is" : " are"));
  if (other_objective)
    warn(record, "mild-trials",
         "Robustness trials 7 and 8 keep Wade's objectives of 0.45 and 0.7, and do not test yours of {}. For "
         "that, give --shape.",
         base.options.objective);
}

}  // namespace

const std::vector<Tunable>& tunables() {
  static const std::vector<Tunable> all{
      {"recovery", "pbr", "recovery factor", 0.01, 1,
       [](TrialsOptions& options, double x) { options.recovery = x; }},
      {"n-min-percentile", "pbr", "percentile of the minimum abundance", 0.001, 0.999,
       [](TrialsOptions& options, double x) { options.n_min_percentile = x; }},
      {"percentile", "cla", "percentile of the CLA", 0.01, 0.99,
       [](TrialsOptions& options, double x) { options.percentile = x; }},
      {"removals", "constant", "yearly catch", 0, 0,
       [](TrialsOptions& options, double x) { options.removals = x; }}};
  return all;
}

const Tunable* tuned_option(const TrialsOptions& options) {
  const auto found = std::find_if(tunables().begin(), tunables().end(),
                                  [&](const Tunable& one) { return one.option == options.tune; });
  return found == tunables().end() ? nullptr : &*found;
}

std::vector<Scenario> plan_scenarios(const TrialsOptions& options, Record record) {
  const double cv = read_cv(options, record);
  check_rule(options, cv);
  warn_of_unused(options, record);
  const Scenario base{"", options, options.true_r_max.value_or(options.r_max), cv,
                      options.true_cv.value_or(cv)};
  settle_options(base, record);
  std::vector<Scenario> all = options.robustness ? robustness_trials(base) : std::vector{base};
  if (options.robustness) check_harder(all, record);
  for (const Scenario& one : all) {
    if (one.true_r * one.options.shape >= 2)
      refuse(
          "With a growth rate of {} and a shape of {}, the stock would never settle. Their product must be "
          "under 2.",
          one.true_r, one.options.shape);
  }
  return all;
}

}  // namespace iruka::internal::trials
