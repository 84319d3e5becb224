// Signs that the sightings are not what they seem.
#pragma once

#include "models/distance/segments/sightings.hpp"

namespace iruka::internal::segments {

// `unit` is that in which their distances were read.
void check_sightings(const Frame& frame, const Sightings& sightings, const std::string& unit,
                     const SegmentsOptions& options, Record record);

}  // namespace iruka::internal::segments
