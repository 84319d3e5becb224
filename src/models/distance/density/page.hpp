// The table, figure and words of density or abundance.
#pragma once

#include "models/distance/density/horvitz_thompson.hpp"

namespace iruka::internal {

// The table and figure, the highlight and the headline. `rows` are the abundances, or without areas the
// densities, of Survey::blocks_and_totals. Does nothing if there are none.
void present_abundance(Result& result, const Survey& survey, std::vector<const Estimate*> rows);
void present_abundance(Result& result, const Survey& survey, const SurveyAbundance& abundance);

// For the methods paragraph.
std::string variance_methods(const std::string& estimator);

}  // namespace iruka::internal
