#include "models/distance/density/mean_detection.hpp"

#include "stage/uncertainty/intervals.hpp"

namespace iruka::internal {

PopulationMean population_mean(const Detections& detections, const std::vector<Index>& sightings,
                               const Vector& values, const Matrix& gradient) {
  double covered = 0;
  double mean = 0;
  for (const Index sighting : sightings) {
    const Index i = detections.row_of(sighting);
    covered += 1 / detections.p[i];
    mean += values[i] / detections.p[i];
  }
  mean /= covered;
  Vector slope = Vector::Zero(gradient.cols());
  double sampling = 0;
  for (const Index sighting : sightings) {
    const Index i = detections.row_of(sighting);
    const double p = detections.p[i];
    slope += (gradient.row(i) - (values[i] - mean) * detections.log_p_gradient.row(i)) / p;
    sampling += std::max(0.0, 1 - p) * square((values[i] - mean) / p);
  }
  return {mean, std::sqrt(quadratic_form(slope, detections.covariance) + sampling) / covered,
          slope / covered};
}

MeanDetection mean_detection(const Survey& survey, const Detections& detections, const Names& covariates) {
  const Matrix gradient = detections.p.asDiagonal() * detections.log_p_gradient;
  const double strip = survey.width - survey.left;
  std::vector<Level> levels = covariate_levels(survey.covariates, covariates, survey.own_count());
  levels.insert(levels.begin(), all_sightings(survey.reported_count()));
  MeanDetection mean;
  for (const Level& level : levels) {
    const auto [p, se, slope] = population_mean(detections, level.sightings, detections.p, gradient);
    if (level.labels.empty()) mean.chance = probability_row({"p_detect"}, p, se);
    Estimate width = probability_row({"esw", level.labels}, p, se);
    width.unit = survey.units.distance;
    for (std::optional<double>* figure : {&width.estimate, &width.se, &width.lower, &width.upper}) {
      if (*figure) **figure *= strip;
    }
    mean.half_widths.push_back(std::move(width));
  }
  return mean;
}

}  // namespace iruka::internal
