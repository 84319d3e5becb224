#include "models/management/catch_rule/options.hpp"

#include "models/management/catch_rule/model.hpp"

namespace iruka::internal {
namespace {

const Tuning* find_tuning(double Tuning::*figure, double value) {
  for (const Tuning& one : tunings) {
    if (one.*figure == value) return &one;
  }
  return nullptr;
}

std::vector<std::pair<const char*, bool>> changed_constants(const ClaRuleOptions& rule) {
  const ClaRuleOptions iwc;
  return {{"slope", rule.slope != iwc.slope},
          {"protection", rule.protection != iwc.protection},
          {"weight", rule.weight != iwc.weight},
          {"productivity-max", rule.productivity_max != iwc.productivity_max},
          {"bias-range", rule.bias_range != iwc.bias_range}};
}

}  // namespace

void declare_catch_rule(OptionSet& set, ClaRuleOptions& rule) {
  set.add("tuning", &rule.tuning, "D", "The CLA's tuning: 0.72 (the IWC's, and the default), 0.66 or 0.60")
      .asked_as("Tuning of the CLA: 0.72, 0.66 or 0.60");
  set.add("percentile", &rule.percentile, "P", "The CLA's percentile, in place of that of a tuning")
      .within({0.01, 0.99});
  set.add("slope", &rule.slope, "X", "The slope of the CLA's control law").within({0, 100, true});
  set.add("protection", &rule.protection, "D", "The depletion below which the CLA allows no catch")
      .within({0, 0.99});
  set.add("weight", &rule.weight, "W", "The weight that the CLA gives the estimates").within({0.001, 1});
  set.add("productivity-max", &rule.productivity_max, "MU",
          "The upper end of the CLA's prior for the MSY rate")
      .within({0.001, 0.3});
  set.add("bias-range", &rule.bias_range, "A,B", "The CLA's prior for the bias of the surveys")
      .within({0, 100});
  set.add("phase-out-after", &rule.phase_out_after, "YEARS",
          "The age of the last survey past which the CLA's limit falls")
      .within(whole_from(0, 1000));
}

void check_catch_rule(const ClaRuleOptions& rule) {
  if (rule.bias_range.size() != 2 || rule.bias_range[0] >= rule.bias_range[1])
    refuse("--bias-range needs two factors, the smaller first, as in 0,1.6667.");
  if (!rule.tuning) return;
  const Tuning* tuning = find_tuning(&Tuning::depletion, *rule.tuning);
  if (tuning == nullptr)
    refuse("--tuning cannot be {}. Choose 0.72, 0.66 or 0.60; or give --percentile.", exact(*rule.tuning));
  if (rule.percentile && *rule.percentile != tuning->percentile)
    refuse("--tuning {} has the percentile {}, but --percentile is {}. Give only one of the two.",
           *rule.tuning, tuning->percentile, *rule.percentile);
}

double percentile_of(const ClaRuleOptions& rule) {
  const Tuning* tuning = find_tuning(&Tuning::depletion, rule.tuning.value_or(0));
  return rule.percentile.value_or((tuning == nullptr ? tunings[0] : *tuning).percentile);
}

std::optional<double> tuning_of(const ClaRuleOptions& rule) {
  const Tuning* tuning = find_tuning(&Tuning::percentile, percentile_of(rule));
  return tuning == nullptr ? std::nullopt : std::optional(tuning->depletion);
}

std::string tuning_in_words(const ClaRuleOptions& rule) {
  const std::optional<double> tuning = tuning_of(rule);
  return tuning ? fmt::format("a tuning of {:.2f}", *tuning)
                : fmt::format("a percentile of {}", percentile_of(rule));
}

void settle_catch_rule(const ClaRuleOptions& rule, Record record) {
  if (const std::optional<double> tuning = tuning_of(rule)) record.settle("tuning", *tuning);
  record.settle("percentile", percentile_of(rule));
  Names changed;
  if (!tuning_of(rule)) changed.emplace_back("--percentile");
  for (const auto& [name, differs] : changed_constants(rule)) {
    if (differs) changed.push_back(fmt::format("--{}", name));
  }
  if (!changed.empty())
    warn(record, "not-iwc-rule",
         "With {} changed, this is not the IWC's rule, and its trials say nothing of it. Test it with iruka "
         "trials.",
         list_in_words(changed));
}

std::vector<std::pair<const char*, bool>> changed_options(const ClaRuleOptions& rule) {
  auto changed = changed_constants(rule);
  changed.insert(changed.end(),
                 {{"tuning", rule.tuning.has_value()},
                  {"percentile", rule.percentile.has_value()},
                  {"phase-out-after", rule.phase_out_after != ClaRuleOptions().phase_out_after}});
  return changed;
}

}  // namespace iruka::internal
