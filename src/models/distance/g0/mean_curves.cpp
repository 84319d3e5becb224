#include "models/distance/g0/mean_curves.hpp"

#include "models/distance/detection/mean_curve.hpp"

namespace iruka::internal::g0 {

Matrix mean_curves(const Survey& survey, const Candidate& model) {
  const std::vector<double> x = curve_distances(survey);
  const Vector on_line = model.platforms->at_distance(0)[2].p;
  const std::vector<Index> sightings = some_of(all_sightings(survey.count()).sightings, 200);
  Matrix curves = Matrix::Zero(std::ssize(x), 6);
  double total = 0;
  for (const Index i : sightings) total += 1 / model.detections.p[i];
  for (Index k = 0; k < curves.rows(); ++k) {
    const ByPlatform chances = model.platforms->at_distance(x[k]);
    for (const Index i : sightings) {
      const double first = chances[0].p[i];
      const double second = chances[1].p[i];
      const double either = chances[2].p[i];
      // Under point independence the shape of p. is that of the detection function.
      const double rescale = model.curve ? on_line[i] * model.curve->g(i, x[k] / survey.width) / either : 1;
      const std::array values{
          rescale * first, rescale * second, rescale * either, rescale * first * second, first, second};
      for (Index c = 0; c < 6; ++c) curves(k, c) += values[c] / (model.detections.p[i] * total);
    }
  }
  return curves;
}

}  // namespace iruka::internal::g0
