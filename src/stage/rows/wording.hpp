// Formulas, terms and models in words, for those who do not read R.
#pragma once

#include "base/condition.hpp"
#include "base/formula.hpp"
#include "base/keys.hpp"

namespace iruka::internal {

// "'rough' and the logarithm of school size".
std::string covariates_in_words(const Formula& formula);
// "'rough' is 0 and 'ship' is A".
std::string conditions_in_words(const Labels& labels);
// "'stratum' is North or South, and 'year' is at least 2010".
std::string selection_in_words(const Selection& selection);
// "Width: effect of 'rough'" for "scale:rough".
std::string term_in_words(const std::string& term);
// "Hazard-rate, by 'rough'" for "hr ~ rough", and "Survival by 'time', recapture constant" for
// "phi(time) p(1)".
std::string model_in_words(const std::string& name);
// "2019", or "2015 to 2019". Empty for none.
std::string span_of_years(Names years);

}  // namespace iruka::internal
