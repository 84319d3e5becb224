// The segments and their sightings as a flat file.
#pragma once

#include "models/distance/segments/data.hpp"

namespace iruka::internal::segments {

// Sample.Label and Effort are the whole line's within its stratum, since segments as samples would understate
// the variance of `abundance`. A column whose name would mean something else there is renamed, with a note.
std::string flat_file(const Data& data, Record record);

}  // namespace iruka::internal::segments
