// Hands each group of --by and --where to a stage, and joins their rows.
#pragma once

#include "models/distance/survey/survey_tables.hpp"

namespace iruka::internal {

Result analyse_survey(const SurveyOptions& options,
                      const std::function<void(const SurveyTables&, Result&)>& analyse);

}  // namespace iruka::internal
