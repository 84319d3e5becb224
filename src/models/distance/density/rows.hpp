// The rows and warnings of density and abundance.
#pragma once

#include "models/distance/density/horvitz_thompson.hpp"
#include "models/distance/density/mean_detection.hpp"
#include "stage/handoff/abundances.hpp"

namespace iruka::internal {

void add_mean_detection(Result& result, const MeanDetection& mean);
// The rows of each block and total, with any draws.
void add_abundance(Result& result, const Survey& survey, const SurveyAbundance& abundance);

Coverage coverage_of(const Survey& survey, const Block& block);
// What is handed on, of a survey with areas.
Abundances abundances_of(const Survey& survey, const SurveyAbundance& abundance);
// Hands them on with the g(0) that they were divided by, if any, and says so.
void hand_on_corrected(Result& result, Abundances abundances, const TrackLine& track_line);

}  // namespace iruka::internal
