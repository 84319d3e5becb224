// The options that every stage of a line-transect survey has.
#pragma once

#include "stage/options/stage.hpp"

namespace iruka::internal {

void declare_survey(OptionSet& set, SurveyOptions& options, Names keys);

}  // namespace iruka::internal
