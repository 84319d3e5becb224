// From chances of detection to abundance, with the variance of Innes et al. (2002).
#pragma once

#include "models/distance/detection/detection_fit.hpp"
#include "stage/handoff/track_line.hpp"
#include "stage/options/option_set.hpp"

namespace iruka::internal {

// The usual least number for a detection function (Buckland et al. 2001).
constexpr Index enough_sightings = 60;

void declare_variance(OptionSet& set, std::string& estimator);

// The block's area; in a survey without areas, that of its searched strip.
double density_area(const Survey& survey, const Block& block);
// Animals in that area for each one in a strip of this length.
double expansion(const Survey& survey, const Block& block, double effort);

struct PopulationMean {
  double value, se;
  Vector gradient;
};

// The mean of some value of each sighting over the population, sum(value / p) / sum(1 / p).
// `gradient` is that of the values, by the parameters of `detections`.
PopulationMean population_mean(const Detections& detections, const std::vector<Index>& sightings,
                               const Vector& values, const Matrix& gradient);

// Adds `p_detect` and `esw`, the latter also for each level of the covariates.
void add_mean_detection(Result& result, const Survey& survey, const Detections& detections,
                        const Names& covariates);

// Adds the rows of each block and total, and the errors that the blocks share.
void add_abundance(Result& result, const Survey& survey, const Detections& detections,
                   const std::string& estimator, const TrackLine& track_line);

// The error that every block gets from g(0).
void add_track_line_error(Result& result, const Survey& survey, const TrackLine& track_line);

}  // namespace iruka::internal
