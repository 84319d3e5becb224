// Fixes the strip of a survey, puts its distances in bins, and drops the sightings outside.
#pragma once

#include "models/distance/survey/read_survey.hpp"

namespace iruka::internal {

void truncate(const SurveyTables& tables, const SurveyOptions& options, const SurveyRequest& request,
              Survey& survey, Record record);

}  // namespace iruka::internal
