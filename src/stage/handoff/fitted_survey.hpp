// A line-transect survey as it was fitted, from which `simulate` makes a design.
#pragma once

#include "stage/record/record.hpp"

namespace iruka::internal {

struct BlockLines {
  Labels labels;
  double lines = 0;
};

// The strip, and the lines along it.
struct SurveyOutline {
  double truncation = 0;
  std::string distance_unit;  // empty if not known
  Index truncated = 0;        // sightings outside the strip
  Index incomplete = 0;       // sightings that lack a covariate
  std::vector<BlockLines> blocks;
};

void hand_on(Result& result, const SurveyOutline& outline);

struct FittedBlock {
  double sightings = 0, effort = 0;
  std::string effort_unit;
  double encounter_rate = 0, abundance = 0;
};

// All but the outline are estimates that the stage reports anyway, or hands on as part of another type.
struct FittedSurvey {
  SurveyOutline outline;
  std::vector<FittedBlock> blocks;  // in the outline's order
  double half_width = 0;
  double shape = 0;  // of the hazard-rate; 0 for another key
  double school_size = 1, size_dispersion = 1;
  double dispersion_ratio = 1;  // of the counts on lines to Poisson ones
};

// From an `abundance` or `bayes` result called `name`. Refuses one without an abundance.
FittedSurvey fitted_survey(const Result& fit, const std::string& name);

}  // namespace iruka::internal
