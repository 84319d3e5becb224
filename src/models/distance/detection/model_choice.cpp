#include "models/distance/detection/model_choice.hpp"

#include "numerics/special/special.hpp"
#include "stage/handoff/shared_errors.hpp"
#include "stage/uncertainty/intervals.hpp"

namespace iruka::internal {
namespace {

double widened_cv(const Estimate& row, const NamedResults& models, const Vector& weights) {
  const double own = log_variance(row.cv.value_or(0));
  double averaged = 0;
  for (Index m = 0; m < weights.size(); ++m) {
    const Estimate& rival = models[m].second.at(row.quantity, row.labels);
    if (!rival.estimate) continue;
    averaged += weights[m] * ((rival.cv ? log_variance(*rival.cv) : own) +
                              square(std::log(*rival.estimate / row.estimate.value_or(1))));
  }
  return std::sqrt(std::expm1(std::max(own, averaged)));
}

}  // namespace

void carry_model_choice(Result& chosen, const NamedResults& models, const Vector& aics,
                        const Survey& survey) {
  Vector weights = ((aics.minCoeff() - aics.array()) / 2).exp();
  weights /= weights.sum();
  const std::vector<Key> blocks = survey.block_keys("abundance");
  Vector added = Vector::Zero(std::ssize(blocks));
  for (Estimate& row : chosen.estimates) {
    if (!row.cv || !label_of(row.labels, "model").empty() ||
        !contains(Names{"abundance", "schools", "density"}, row.quantity))
      continue;
    const double cv = widened_cv(row, models, weights);
    if (!(cv > *row.cv * (1 + 1e-9)) || !std::isfinite(cv)) continue;
    if (const Index block = index_of(blocks, row); block >= 0)
      added[block] = std::sqrt(square(cv) - square(*row.cv));
    const double value = row.estimate.value_or(0);
    Estimate wider = lognormal_row(row, value, value * cv, row.df.value_or(HUGE_VAL), row.unit);
    wider.df = row.df;
    row = std::move(wider);
  }
  if (!survey.has_area) return;
  add_shared_errors(chosen, blocks, Errors::named(error_source("model", to_list(aics)), added));
  add_abundance_covariance(chosen, blocks);
}

}  // namespace iruka::internal
