// The options of a detection function that is fitted by maximum likelihood.
#pragma once

#include "stage/options/option_set.hpp"
#include "stage/record/record.hpp"

namespace iruka::internal {

void declare_min_shape(OptionSet& set, double& min_shape);
void declare_curve(OptionSet& set, double& left, std::vector<double>& bins, std::string& adjust);
void declare_model_choice(OptionSet& set, std::string& model_choice);
// Records the keys, scale and adjustments that were left open.
void settle_curve(Record record, const SurveyOptions& options, const std::string& adjust);

}  // namespace iruka::internal
