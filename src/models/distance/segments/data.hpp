// What `segments` reads, and the track that it cuts from that.
#pragma once

#include "models/distance/segments/sightings.hpp"
#include "stage/maps/land.hpp"

namespace iruka::internal::segments {

struct Data {
  Log log;
  Strata strata;
  std::string geojson;  // of the strata
  Track track;
  std::optional<Sightings> sightings;
  Land land;
  std::string unit;   // of all output
  double metres = 1;  // in that

  [[nodiscard]] std::string stratum_name(Index stratum) const {
    return strata.empty() ? "Survey" : strata[stratum].name;
  }
  // In the unit of output.
  [[nodiscard]] double effort_outside() const;
  // The same for all stretches of one line in one stratum and year.
  [[nodiscard]] std::string line_key(const Stretch& stretch) const;
};

Data read_data(const SegmentsOptions& options, Record record);

}  // namespace iruka::internal::segments
