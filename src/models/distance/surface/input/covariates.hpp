// Gives the segments and the grid each covariate of the terms.
#pragma once

#include "models/distance/surface/input/data.hpp"
#include "models/distance/surface/input/segment_sites.hpp"

namespace iruka::internal::surface {

// x and y are the tables' own if both have them, and otherwise projected from the positions.
void add_covariates(const SurveyTables& tables, const SegmentReader& reader, Data& data, Record record);

}  // namespace iruka::internal::surface
