#include "models/distance/detection/doubts.hpp"

namespace iruka::internal {
namespace {

bool rises_somewhere(const CurveFit& fit, Index profile) {
  const auto g = [&](int k) { return fit.kernel.curve(fit.optimum.at, profile, k / 20.0); };
  for (int k = 1; k <= 20 && !fit.kernel.form().orders.empty(); ++k) {
    if (g(k) > g(k - 1) + 1e-3) return true;
  }
  return false;
}

Labels covariates_at(const Survey& survey, const Formula& formula, Index sighting) {
  Labels values;
  for (const std::string& name : formula.columns()) {
    const Covariate& covariate = covariate_named(survey.covariates, name);
    values.emplace_back(name, covariate.text(covariate.values[sighting]));
  }
  return values;
}

CurveDoubts shape_doubts(const Survey& survey, const Formula& formula, const CurveFit& fit) {
  const DetectionData& data = fit.kernel.data();
  const std::vector<Index>& first_rows = data.profiles.first_row;
  CurveDoubts doubts{.spike = has_spike(fit.kernel, fit.optimum.at)};
  std::vector<Index> flat;
  for (Index profile = 0; profile < std::ssize(first_rows); ++profile) {
    if (fit.kernel.half_width(profile) > 0.9995 * (1 - data.left)) flat.push_back(first_rows[profile]);
    doubts.rises = doubts.rises || rises_somewhere(fit, profile);
  }
  if (fit.kernel.size() == 0 || flat.empty()) return doubts;
  doubts.flat = flat.size() == first_rows.size();
  if (!doubts.flat) doubts.flat_at = covariates_at(survey, formula, flat[0]);
  return doubts;
}

}  // namespace

bool has_spike(const DetectionKernel& kernel, const Vector& at) {
  const DetectionData& data = kernel.data();
  for (Index profile = 0; profile < std::ssize(data.profiles.first_row); ++profile) {
    if (kernel.curve(at, profile, std::max(0.01, data.left)) < (data.left > 0 ? 0.05 : 0.7)) return true;
  }
  return false;
}

CurveDoubts doubts_of(const Survey& survey, const Formula& formula, const CurveFit& fit, double min_shape,
                      Index rank) {
  const DetectionKernel& kernel = fit.kernel;
  CurveDoubts doubts = shape_doubts(survey, formula, fit);
  const Bounds bounds = detection_bounds(kernel, min_shape);
  for (Index j = 0; j < kernel.size(); ++j) {
    if (bounds.touches(fit.optimum.at, j)) doubts.on_bound.push_back(kernel.term_names()[j]);
  }
  doubts.undetermined = rank < kernel.size();
  doubts.thin_levels =
      covariate_levels(survey.covariates, formula.columns(), survey.count(), kernel.scale_terms());
  std::erase_if(doubts.thin_levels, [](const Level& level) { return level.sightings.size() >= 3; });
  return doubts;
}

}  // namespace iruka::internal
