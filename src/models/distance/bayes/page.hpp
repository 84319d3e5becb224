// The figures, tables and words of a Bayesian fit.
#pragma once

#include "models/distance/bayes/fit.hpp"

namespace iruka::internal::bayes {

void present_bayes(Result& result, const BayesSurvey& shared, const BayesFit& fit, const std::string& group);
// The total under each of several models or priors, in a result that has chosen among them.
Figure comparison_figure(const Result& result, const Labels& total);

}  // namespace iruka::internal::bayes
