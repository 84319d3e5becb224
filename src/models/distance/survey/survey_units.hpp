// The units of a survey, from the options and from headers such as "Effort (km)".
#pragma once

#include "models/distance/survey/survey.hpp"
#include "models/distance/survey/survey_tables.hpp"

namespace iruka::internal {

// The flag and every header of these roles that states a unit must agree. Empty if none does.
std::string unit_for(const std::vector<const Frame*>& frames, const Names& roles, const std::string& given,
                     const Names& known, std::string_view flag);
// Sets the survey's units, once it has its lines.
void read_units(const SurveyTables& tables, const SurveyOptions& options, Survey& survey, Record record);

}  // namespace iruka::internal
