// The effort and sightings of each stratum.
#pragma once

#include "models/distance/segments/data.hpp"

namespace iruka::internal::segments {

void add_rows(Result& result, const Data& data);

}  // namespace iruka::internal::segments
