// From chances of detection to abundance, with the variance of Innes et al. (2002).
#pragma once

#include "models/distance/detection/fit.hpp"
#include "stage/handoff/track_line.hpp"

namespace iruka::internal {

// The usual least number for a detection function (Buckland et al. 2001).
constexpr Index enough_sightings = 60;

// The block's area; in a survey without areas, that of its searched strip.
double density_area(const Survey& survey, const Block& block);
// Animals in that area for each one in a strip of this length.
double expansion(const Survey& survey, const Block& block, double effort);

// The errors that each block gets from g(0).
Errors track_line_errors(const Survey& survey, const TrackLine& track_line);

// Of a block or a total. Without areas, the schools and the abundance are only those of the searched strip.
struct AreaEstimates {
  Total of;
  double sightings = 0, effort = 0, area = 0;
  Estimate encounter_rate, density, schools, abundance;
  std::optional<Estimate> school_size;
  std::vector<double> draws;  // of the abundance, after a bootstrap
};

struct SurveyAbundance {
  std::vector<AreaEstimates> areas;  // as Survey::blocks_and_totals
  std::vector<Errors> errors;        // relative, each with a row for each block
  // Where the variance cannot be trusted: nothing was seen, there is one line, or all lines have one rate.
  Names empty_blocks, one_line_blocks, even_blocks;
};

// Empty for a file of distances alone.
SurveyAbundance estimate_abundance(const Survey& survey, const Detections& detections,
                                   const std::string& estimator, const TrackLine& track_line);

}  // namespace iruka::internal
