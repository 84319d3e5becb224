// Hands each group of --by and --where to a stage, and joins their rows.
#pragma once

#include "models/distance/survey/survey_tables.hpp"

namespace iruka::internal {

using SurveyAnalysis = std::function<void(const SurveyTables&, Result&)>;

Result analyse_survey(const SurveyOptions& options, const SurveyAnalysis& analyse);
// The same for a stage that opens the tables itself. `result` holds what that put on record.
Result analyse_opened(const SurveyTables& all, const SurveyOptions& options, Result result,
                      const SurveyAnalysis& analyse);

}  // namespace iruka::internal
