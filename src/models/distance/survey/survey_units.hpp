// The units of a survey, from the options and from headers such as "Effort (km)".
#pragma once

#include "models/distance/survey/survey.hpp"
#include "models/distance/survey/survey_tables.hpp"

namespace iruka::internal {

// Sets the survey's units, once it has its lines.
void read_units(const SurveyTables& tables, const SurveyOptions& options, Survey& survey, Record record);

}  // namespace iruka::internal
