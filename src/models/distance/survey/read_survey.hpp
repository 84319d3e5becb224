// From a survey's tables to a checked and truncated Survey.
#pragma once

#include "models/distance/survey/survey.hpp"
#include "models/distance/survey/survey_tables.hpp"

namespace iruka::internal {

struct SurveyRequest {
  std::vector<Formula> formulas;  // whose covariates are wanted
  double left = 0;
  std::vector<double> bins;
};

Survey read_survey(const SurveyTables& tables, const SurveyOptions& options, const SurveyRequest& request,
                   Record record);

// A covariate that the formulas name, at these rows.
Covariate read_covariate(const Frame& frame, const std::vector<Formula>& formulas, const std::string& name,
                         const std::vector<Index>& rows);

// The perpendicular distance in a row, signed as it was written; empty for a line without a sighting.
std::function<std::optional<double>(Index)> distance_reader(const Frame& sightings);
// Of this many negative ones, if any.
void warn_of_signs(Record record, Index count);

}  // namespace iruka::internal
