#include "models/distance/detection/mean_curve.hpp"

#include <map>

#include "stage/rows/figures.hpp"

namespace iruka::internal {

std::vector<double> curve_distances(const Survey& survey) {
  // Closer together near the line, where a curve may be steep.
  std::vector<double> distances = evenly_spaced(0, 1, 60);
  for (double& x : distances) x = std::lerp(survey.left, survey.width, x * (0.3 + 0.7 * x));
  return distances;
}

std::vector<double> mean_curve(const Survey& survey, const DetectionKernel& kernel, const Vector& at,
                               const std::vector<Index>& sightings) {
  std::map<Index, double> weights;
  for (const Index i : sightings) ++weights[kernel.data().profiles.of_row[i]];
  const std::vector<double> distances = curve_distances(survey);
  Vector curve = Vector::Zero(std::ssize(distances));
  double total = 0;
  for (auto [profile, weight] : weights) {
    if (weights.size() > 1) weight /= kernel.area(at, profile, kernel.data().left, 1);
    total += weight;
    for (Index k = 0; k < curve.size(); ++k)
      curve[k] += weight * kernel.curve(at, profile, distances[k] / survey.width);
  }
  return to_list(curve / total);
}

}  // namespace iruka::internal
