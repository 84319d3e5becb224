// What a result says of the survey itself.
#pragma once

#include "models/distance/survey/survey.hpp"

namespace iruka::internal {

void add_survey_rows(Result& result, const Survey& survey);

}  // namespace iruka::internal
