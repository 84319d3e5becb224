// The covariates that a prior brings with it. Its intercept is the scale where they are all 0, so it means
// little without them.
#pragma once

#include "models/distance/bayes/prior.hpp"
#include "models/distance/survey/survey_tables.hpp"

namespace iruka::internal::bayes {

// The formula of the prior's scale, less any terms that the survey has no values for.
Formula formula_of(const Prior& prior, const SurveyTables& tables);

}  // namespace iruka::internal::bayes
