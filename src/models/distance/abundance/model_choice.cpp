#include "models/distance/abundance/model_choice.hpp"

#include "numerics/special/special.hpp"
#include "stage/uncertainty/intervals.hpp"

namespace iruka::internal::abundance {
namespace {

double averaged_cv(const Estimate& row, const std::vector<const Estimate*>& rivals, const Vector& weights) {
  const double own = log_variance(row.cv.value_or(0));
  double averaged = 0;
  for (Index m = 0; m < weights.size(); ++m) {
    const Estimate& rival = *rivals[m];
    if (!rival.estimate) continue;
    averaged += weights[m] * ((rival.cv ? log_variance(*rival.cv) : own) +
                              square(std::log(*rival.estimate / row.estimate.value_or(1))));
  }
  return std::sqrt(std::expm1(std::max(own, averaged)));
}

// Returns the CV that it adds.
double widen(Estimate& row, const std::vector<const Estimate*>& rivals, const Vector& weights) {
  if (!row.cv) return 0;
  const double own = *row.cv;
  const double cv = averaged_cv(row, rivals, weights);
  if (!(cv > own * (1 + 1e-9)) || !std::isfinite(cv)) return 0;
  const double value = row.estimate.value_or(0);
  row = finite_figures(lognormal_row(row, value, value * cv, row.df.value_or(HUGE_VAL), row.unit));
  return std::sqrt(square(cv) - square(own));
}

}  // namespace

void carry_model_choice(SurveyAbundance& chosen, const Survey& survey,
                        const std::vector<const SurveyAbundance*>& models, const Vector& aics) {
  Vector weights = ((aics.minCoeff() - aics.array()) / 2).exp();
  weights /= weights.sum();
  Vector added = Vector::Zero(std::ssize(survey.blocks));
  for (Index a = 0; a < std::ssize(chosen.areas); ++a) {
    for (const auto figure : {&AreaEstimates::density, &AreaEstimates::schools, &AreaEstimates::abundance}) {
      std::vector<const Estimate*> rivals;
      for (const SurveyAbundance* model : models) rivals.push_back(&(model->areas[a].*figure));
      const double more = widen(chosen.areas[a].*figure, rivals, weights);
      if (figure == &AreaEstimates::abundance && a < added.size()) added[a] = more;
    }
  }
  chosen.errors.push_back(Errors::named(error_source("model", to_list(aics)), added));
}

}  // namespace iruka::internal::abundance
