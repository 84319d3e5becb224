// Unused columns that may be a role which a survey's tables lack.
#pragma once

#include "models/distance/survey/survey_tables.hpp"

namespace iruka::internal {

// Those that may be a size, or part of a distance.
void warn_of_sighting_columns(const Frame& sightings, Record record);
// All of them. Called once the stage has taken its covariates.
void warn_of_unused_columns(const SurveyTables& tables, const SurveyOptions& options, Record record);

}  // namespace iruka::internal
