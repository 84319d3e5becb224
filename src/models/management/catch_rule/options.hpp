// The options of the Catch Limit Algorithm, for `cla` and for its trials.
#pragma once

#include "iruka/catches.hpp"
#include "stage/options/stage.hpp"

namespace iruka::internal {

void declare_catch_rule(OptionSet& set, ClaRuleOptions& rule);
// Refuses options that contradict each other.
void check_catch_rule(const ClaRuleOptions& rule);

double percentile_of(const ClaRuleOptions& rule);
// Empty if the percentile is that of none of the IWC's tunings.
std::optional<double> tuning_of(const ClaRuleOptions& rule);
// "a tuning of 0.72", or "a percentile of 0.3".
std::string tuning_in_words(const ClaRuleOptions& rule);
// Records the tuning and its percentile, and warns `not-iwc-rule` of constants that are not the IWC's.
void settle_catch_rule(const ClaRuleOptions& rule, Record record);
// Each option, and whether it differs from its default.
std::vector<std::pair<const char*, bool>> changed_options(const ClaRuleOptions& rule);

}  // namespace iruka::internal
