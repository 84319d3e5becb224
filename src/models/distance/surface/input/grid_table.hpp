// A grid from a table with a row for each cell.
#pragma once

#include "models/distance/surface/input/data.hpp"

namespace iruka::internal::surface {

std::optional<Frame> open_grid(const SurfaceOptions& options, Record record);
// Without the covariates of the terms.
Grid read_grid(const Frame& frame, const Survey& survey, Record record);
// Refuses a cell that is there twice, and warns of areas that do not match the cells' spacing or the
// survey's.
void check_grid(const Frame& frame, const Data& data, bool selected, Record record);

}  // namespace iruka::internal::surface
