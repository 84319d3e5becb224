// Strata on a map.
#pragma once

#include "models/distance/strata/strata.hpp"
#include "stage/maps/map.hpp"

namespace iruka::internal {

// One that shows both.
View view_of(const Strata& strata, std::vector<Position> positions);
// Their borders, and their names if there are a few.
void draw_strata(Map& map, const Strata& strata);

}  // namespace iruka::internal
