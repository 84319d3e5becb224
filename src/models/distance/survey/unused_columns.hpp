// Unused columns that may be a role which a survey's tables lack.
#pragma once

#include "models/distance/survey/survey_tables.hpp"

namespace iruka::internal {

// Called once the stage has taken its covariates.
void warn_of_unused_columns(const SurveyTables& tables, const SurveyOptions& options, Record record);

}  // namespace iruka::internal
