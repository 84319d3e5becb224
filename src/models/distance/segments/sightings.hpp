// The sightings, each on its segment or counted as dropped.
#pragma once

#include "models/distance/segments/track.hpp"

namespace iruka::internal::segments {

struct Sighted {
  Index row, segment;
  double distance;  // perpendicular, in the unit of effort
  Position position;
};

struct Sightings {
  std::vector<Sighted> kept;         // in the order of their segments
  std::vector<Position> dropped_at;  // of those whose place is known
  Index off_effort = 0, outside_strata = 0, without_distance = 0;
  std::optional<Column> object, size;
  std::vector<Column> passed_on;
};

std::optional<Frame> open_sightings(const SegmentsOptions& options, Record record);
Sightings read_sightings(const Frame& frame, const Log& log, const Track& track, Clocks& clocks,
                         const SegmentsOptions& options, Record record);

}  // namespace iruka::internal::segments
