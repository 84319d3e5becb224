// Signs that a log's effort is not what it seems.
#pragma once

#include "models/distance/segments/track.hpp"

namespace iruka::internal::segments {

// Refuses a log with no effort in the strata, and warns of the rest.
void check_track(const Log& log, const Track& track, const Strata& strata, Record record);

}  // namespace iruka::internal::segments
