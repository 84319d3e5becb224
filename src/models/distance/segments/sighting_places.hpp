// Where each row of the sightings was made: by its time, or else by the ship's position.
#pragma once

#include "models/distance/segments/placing.hpp"

namespace iruka::internal::segments {

struct SightingPlace {
  std::optional<Place> on_effort;
  std::optional<Position> stated;
};

// Warns of those far from the track, and refuses if most are.
std::vector<SightingPlace> place_sightings(const Frame& frame, const Log& log, const Track& track,
                                           Clocks& clocks, Record record);

}  // namespace iruka::internal::segments
