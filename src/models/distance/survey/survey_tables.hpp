// Opens a survey's tables.
#pragma once

#include "stage/options/stage.hpp"
#include "stage/tables/frame.hpp"

namespace iruka::internal {

class Effort;

// In a flat file the sightings and the lines are views of one table.
struct SurveyTables {
  Frame sightings, lines;
  std::optional<Frame> regions;
  std::shared_ptr<const Effort> effort;  // of the selected lines
  std::string group;                     // the value of --by, or of a single --where
  // With --pool-detection `sightings` has those of every group, and these rows are this group's.
  std::optional<std::vector<Index>> own_rows;
  std::string strata;         // the polygons that `segments` handed on, as GeoJSON
  bool for_surface = false;   // its samples are segments, and its strata do not make the total
  std::optional<Frame> grid;  // of a surface

  [[nodiscard]] bool flat() const { return &sightings.table() == &lines.table(); }
};

SurveyTables open_tables(const SurveyOptions& options, Record record);

// Whether the row holds a sighting, and not just a line.
std::function<bool(Index)> sighting_test(const Frame& sightings);

}  // namespace iruka::internal
