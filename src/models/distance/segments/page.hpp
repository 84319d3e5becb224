// The words, tables and map of `segments`.
#pragma once

#include "models/distance/segments/data.hpp"

namespace iruka::internal::segments {

Figure track_map(const Data& data);
void add_page(Result& result, const Data& data, const SegmentsOptions& options);

}  // namespace iruka::internal::segments
