// The covariates that a prior brings with it. Its intercept is the scale where they are all 0, so it means
// little without them.
#pragma once

#include "models/distance/bayes/prior.hpp"
#include "models/distance/survey/survey_tables.hpp"

namespace iruka::internal::bayes {

// The formula of the prior's scale, if the survey has values of all its columns; else "1".
Formula formula_of(const Prior& prior, const SurveyTables& tables);

// Of the prior's terms that a model with this formula has no place for.
void warn_of_unused_terms(Record record, const Prior& prior, const Names& unused, const Formula& formula);

}  // namespace iruka::internal::bayes
