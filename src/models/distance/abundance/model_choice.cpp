#include "models/distance/abundance/model_choice.hpp"

#include "models/distance/density/model_average.hpp"
#include "stage/uncertainty/intervals.hpp"

namespace iruka::internal::abundance {
namespace {

// Returns the CV that it adds.
double widen(Estimate& row, const std::vector<const Estimate*>& rivals, const Vector& aics) {
  if (!row.cv) return 0;
  const double own = *row.cv;
  const double cv = averaged_cv(row, rivals, aics);
  if (!(cv > own * (1 + 1e-9)) || !std::isfinite(cv)) return 0;
  const double value = row.estimate.value_or(0);
  row = finite_figures(lognormal_row(row, value, value * cv, row.df.value_or(HUGE_VAL), row.unit));
  return std::sqrt(square(cv) - square(own));
}

}  // namespace

void carry_model_choice(SurveyAbundance& chosen, const Survey& survey,
                        const std::vector<const SurveyAbundance*>& models, const Vector& aics) {
  Vector added = Vector::Zero(std::ssize(survey.blocks));
  for (Index a = 0; a < std::ssize(chosen.areas); ++a) {
    for (const auto figure : {&AreaEstimates::density, &AreaEstimates::schools, &AreaEstimates::abundance}) {
      std::vector<const Estimate*> rivals;
      for (const SurveyAbundance* model : models) rivals.push_back(&(model->areas[a].*figure));
      const double more = widen(chosen.areas[a].*figure, rivals, aics);
      if (figure == &AreaEstimates::abundance && a < added.size()) added[a] = more;
    }
  }
  chosen.errors.push_back(Errors::named(error_source("model", to_list(aics)), added));
}

}  // namespace iruka::internal::abundance
