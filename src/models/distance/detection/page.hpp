// The figures and words that show a survey's distances and their detection function.
#pragma once

#include "models/distance/detection/fit.hpp"
#include "stage/rows/figures.hpp"

namespace iruka::internal {

// Even bins for a histogram of the distances, or the survey's own.
std::vector<double> histogram_edges(const Survey& survey, Index sightings);
// A panel with the sightings' histogram, scaled to the area under `curve`.
Panel distance_panel(const Survey& survey, const Level& level, const std::vector<double>& curve);
// The levels that get a panel each: those of the formula if they are few, else all sightings together.
std::vector<Level> drawn_levels(const Survey& survey, const Formula& formula);

// Under --check, shows all the distances with the cut, and ends the stage.
void stop_with_distances(const Survey& survey, const RunOptions& options, Result& result);
Figure detection_figure(const Survey& survey, const DetectionFit& fit);
Figure quantile_figure(const GoodnessOfFit& goodness);

// A sentence on the data, for the methods paragraph.
std::string survey_methods(const Survey& survey);

}  // namespace iruka::internal
