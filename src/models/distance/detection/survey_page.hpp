// The figures, tables and words that the survey stages share.
#pragma once

#include "models/distance/detection/detection_fit.hpp"
#include "stage/rows/figures.hpp"

namespace iruka::internal {

// Even bins for a histogram of the distances, or the survey's own.
std::vector<double> histogram_edges(const Survey& survey, Index sightings);
// The distances at which curves are drawn, in the survey's unit.
std::vector<double> curve_distances(const Survey& survey);
// At most `most` of the sightings, evenly spread.
std::vector<Index> some_of(const std::vector<Index>& sightings, Index most);

// The mean detection function of the animals that these sightings stand for.
std::vector<double> mean_curve(const Survey& survey, const DetectionModel& model, const Vector& at,
                               const std::vector<Index>& sightings);
// A panel with the sightings' histogram, scaled to the area under `curve`.
Panel distance_panel(const Survey& survey, const Level& level, const std::vector<double>& curve);
// The levels that get a panel each: those of the formula if they are few, else all sightings together.
std::vector<Level> drawn_levels(const Survey& survey, const Formula& formula);

Figure detection_figure(const Survey& survey, const DetectionFit& fit);
Figure quantile_figure(const std::vector<double>& quantiles);

// The table and figure of abundance (or density), its highlight, and the headline.
void present_abundance(Result& result, const Survey& survey);
// A sentence on the data, for the methods paragraph.
std::string survey_methods(const Survey& survey);
std::string variance_methods(const std::string& estimator);

}  // namespace iruka::internal
