// Refuses the sightings that a survey's own platform did not make.
#pragma once

#include "models/distance/survey/survey.hpp"
#include "stage/tables/frame.hpp"

namespace iruka::internal {

// For stages with one platform: a row marked as not detected is no sighting of theirs.
void refuse_undetected(const Frame& sightings, const Survey& survey);

// The same where a row shows both platforms, and --g0 is a fit's for one of them.
void refuse_other_platform(const Frame& sightings, const Survey& survey, const TrackLineOptions& options);
// With 1 and 2 after them, the names of the columns that show who made a sighting.
const Names& platform_stems();

}  // namespace iruka::internal
