// Opens a survey's one or two tables, and applies --by and --where to them.
#pragma once

#include "core/stage.hpp"
#include "io/frame.hpp"

namespace iruka {

// In a flat file both frames are views of one table. A selection keeps every line, unless it is of strata or
// years.
struct SurveyTables {
  Frame sightings, lines;
  std::string group;  // the value of --by, or of a single --where

  [[nodiscard]] bool flat() const { return &sightings.table() == &lines.table(); }
};

void declare_survey(OptionSet& set, SurveyOptions& options, Names keys);

Result analyse_survey(const SurveyOptions& options,
                      const std::function<void(const SurveyTables&, Result&)>& analyse);

// Whether the row holds a sighting, and not just a line.
std::function<bool(Index)> sighting_test(const Frame& sightings);

}  // namespace iruka
