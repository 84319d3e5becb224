// What `surface` reads: a survey in segments, and the grid that it predicts over.
#pragma once

#include "models/distance/strata/strata.hpp"
#include "models/distance/surface/input/sites.hpp"
#include "models/distance/surface/input/terms.hpp"
#include "models/distance/survey/survey.hpp"
#include "models/distance/survey/survey_tables.hpp"
#include "stage/handoff/track_line.hpp"
#include "stage/maps/land.hpp"

namespace iruka::internal::surface {

// What serves every group of --by.
struct Geography {
  Strata strata;
  Land land;
};

Geography read_geography(const SurveyTables& tables, const SurfaceOptions& options, Record record);

struct Data {
  Terms terms;
  std::vector<Formula> formulas;  // of the scale
  Survey survey;
  Segments segments;
  // The segment of each of the survey's own sightings, and of each incomplete one.
  std::vector<Index> segment_of_sighting, segment_of_incomplete;
  Grid grid;
  std::vector<Index> unsurveyed;  // of its strata
  TrackLine track_line;
};

Data read_data(const SurveyTables& tables, const Geography& geography, const SurfaceOptions& options,
               Record record);

}  // namespace iruka::internal::surface
