// The options that every stage of a line-transect survey has.
#pragma once

#include "stage/options/stage.hpp"

namespace iruka::internal {

// Where the strata's areas come from.
enum class Areas { of_survey, of_grid };

void declare_survey(OptionSet& set, SurveyOptions& options, Names keys, Areas areas = Areas::of_survey);

}  // namespace iruka::internal
