// From a ship's log, its sightings and the strata's polygons to the flat file that `abundance`, `bayes` and
// `surface` read. Lengths and areas are on the WGS84 ellipsoid.
//
//     iruka::SegmentsOptions options;
//     options.file = "log.csv";
//     options.sightings = "sightings.csv";
//     options.strata = "strata.geojson";
//     iruka::AbundanceOptions survey;
//     survey.file = iruka::segments(options);
#pragma once

#include "iruka/options.hpp"

namespace iruka {

// It takes neither `by` nor `where`.
struct SegmentsOptions : TableOptions {
  Input file;  // the log, or a GPX track
  Input sightings;
  Input strata;  // GeoJSON
  Input effort;  // the times on effort, for a track that lacks them
  std::string sightings_sheet, effort_sheet;
  double length = 10;
  std::vector<std::string> split;    // conditions at whose changes the effort is also cut
  std::string effort_unit = "km";    // of `length` and of all output
  std::string distance_unit;         // of the sightings; by default the same
  std::string date_order;            // "dmy", "mdy" or "ymd"
  std::optional<double> utc_offset;  // in hours, of the times that state no zone
  Input land;                        // GeoJSON polygons for the map, in place of Natural Earth's
};

Result segments(const SegmentsOptions& options);

}  // namespace iruka
