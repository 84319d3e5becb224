// Effort from a table of its own, laid onto a track.
#pragma once

#include "models/distance/segments/log.hpp"

namespace iruka::internal::segments {

// The table has a row for each change, as a log has; or one for each spell, with its `start` and `end`. The
// track gains a fix at each of those times.
void add_effort(Log& log, const Frame& table, Clocks& clocks);

}  // namespace iruka::internal::segments
