#include "stage/options/stage.hpp"

#include "models/management/catch_rule/options.hpp"
#include "models/management/trials/page.hpp"
#include "models/management/trials/rows.hpp"
#include "stage/handoff/total_abundance.hpp"

namespace iruka::internal::trials {
namespace {

Result analyse(const TrialsOptions& options) {
  Result result;
  const std::vector<Scenario> scenarios = plan_scenarios(options, result);
  stop_if_checking(options, result);
  const std::vector<Outcome> outcomes = run_scenarios(scenarios);
  add_rows(result, outcomes);
  add_page(result, outcomes);
  return result;
}

void declare_rule(OptionSet& set, TrialsOptions& options) {
  set.add("rule", &options.rule, "NAME", "What sets the limit")
      .one_of({"pbr", "cla", "constant"})
      .asked_as("Rule");
  set.add("cv", &options.cv, "C", "A survey's CV as the rule is told it: a fraction, or an earlier result")
      .or_number({0, 3})
      .from(abundance_stages())
      .asked_as("CV of a survey");
  set.add("interval", &options.interval, "YEARS", "The years between surveys")
      .within(whole_from(1, 1000))
      .asked_as("Years between surveys");
  set.add("r-max", &options.r_max, "R", "The greatest yearly rate of increase, for PBR")
      .within({0, 0.5, true});
  set.add("recovery", &options.recovery, "F", "The recovery factor, for PBR")
      .within({0.01, 1})
      .asked_as("Recovery factor");
  set.add("n-min-percentile", &options.n_min_percentile, "P",
          "The percentile of the minimum abundance, for PBR")
      .within({0.001, 0.999});
  set.add("removals", &options.removals, "X", "The deaths each year, for --rule constant")
      .of_animals()
      .within({0, 1e9});
  declare_catch_rule(set, options);
}

void declare_truth(OptionSet& set, TrialsOptions& options) {
  set.add("start", &options.start, "D", "The stock at the start, as a share of its carrying capacity")
      .within({0.001, 1});
  set.add("capacity", &options.capacity, "K", "The carrying capacity").of_animals().within({10, 1e9});
  set.add("shape", &options.shape, "Z", "The shape of density dependence; 1 puts MSY at half the capacity")
      .within({0.1, 20});
  set.add("true-r-max", &options.true_r_max, "R",
          "The stock's real greatest rate of increase (default --r-max)")
      .within({0, 0.5});
  set.add("true-cv", &options.true_cv, "C", "A survey's real CV (default --cv)").within({0, 3});
  set.add("survey-bias", &options.survey_bias, "X", "The mean estimate over the true abundance")
      .within({0.01, 100});
  set.add("removal-cv", &options.removal_cv, "C", "The CV of the reported kill about the limit")
      .within({0, 3});
  set.add("removal-bias", &options.removal_bias, "X", "The true kill over the reported kill")
      .within({0.01, 100});
}

void declare(OptionSet& set, TrialsOptions& options) {
  Names tuned;
  for (const Tunable& one : tunables()) tuned.emplace_back(one.option);
  declare_rule(set, options);
  declare_truth(set, options);
  set.add("years", &options.years, "YEARS", "How long the rule is applied").within(whole_from(1, 500));
  set.add("objective", &options.objective, "D",
          "The share of the carrying capacity that the stock must end at")
      .within({0.01, 1});
  set.add("probability", &options.probability, "P", "The chance with which it must").within({0.01, 0.999});
  set.add("tune", &options.tune, "OPTION", "Find the largest value of this option that meets the objective")
      .one_of(tuned)
      .asked_as("Find the largest safe value of");
  set.add("robustness", &options.robustness, "", "Repeat the run under Wade's eight robustness trials")
      .asked_as("Add the robustness trials");
  set.add("trials", &options.trials, "N", "Simulated stocks").within(whole_from(10, max_draws));
}

constexpr StageOf<TrialsOptions> stage{"trials",
                                       "Whether a rule for limits meets its objective, by simulation",
                                       "iruka trials --cv 0.4 --interval 8 --removal-bias 2 --tune recovery",
                                       declare,
                                       analyse,
                                       "depletion tuning robustness",
                                       "Does my rule protect the stock?"};

}  // namespace

Stage declaration() { return stage.erased(); }

}  // namespace iruka::internal::trials

iruka::Result iruka::trials(const TrialsOptions& options) { return internal::trials::stage(options); }
