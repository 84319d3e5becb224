// The settings that several analyses of one run chose.
#pragma once

#include "stage/rows/rows.hpp"

namespace iruka::internal {

// Of the values that several analyses chose, those on which all agree. Any other would change some of the
// analyses if it were given, so its option stays open.
std::vector<Setting> agreed_settings(const std::vector<const Result*>& analyses);
// Records as facts those of the analysis's choices that are not among `agreed`.
void record_own_settings(Result& analysis, const std::vector<Setting>& agreed);

}  // namespace iruka::internal
