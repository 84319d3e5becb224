// The map of a survey whose tables have positions.
#pragma once

#include "models/distance/survey/survey_tables.hpp"

namespace iruka::internal {

// Positions do not bear on the figures, so any that cannot be read cost only the map.
void add_survey_map(Result& result, const SurveyTables& tables, const SurveyOptions& options);

}  // namespace iruka::internal
