// Signs that a log's effort is not what it seems.
#pragma once

#include "models/distance/segments/track.hpp"

namespace iruka::internal::segments {

// Of codes for no value, and of a column of strata where there are no polygons.
void check_conditions(const Log& log, const std::string& table, bool has_strata, Record record);
// Refuses a log with no effort in the strata, and warns of the rest.
void check_track(const Log& log, const Track& track, const Strata& strata, Record record);

}  // namespace iruka::internal::segments
