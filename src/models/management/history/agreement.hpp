// Whether catches and estimates can be of one stock.
#pragma once

#include "models/management/history/catches.hpp"
#include "models/management/history/surveys.hpp"

namespace iruka::internal {

constexpr int longest_history = 600;  // years

// Refuses years of the two that are not counted alike, or that span more than the longest history.
void check_same_calendar(const BlockEstimates& estimates, const Catches& catches, Record record);

// Warns of catches from blocks that have no estimate.
void check_same_blocks(const BlockEstimates& estimates, const Catches& catches, Record record);

// Follows each estimate from the top of its error, growing by `r` a year without crowding, and warns where
// the catches before `to` would have wiped it out. Refuses them if they would wipe out `slack` times the
// last.
void check_bearable(const Surveys& surveys, const Catches& catches, int to, double r, double slack,
                    Record record);

}  // namespace iruka::internal
