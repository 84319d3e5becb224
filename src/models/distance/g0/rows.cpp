#include "models/distance/g0/rows.hpp"

#include "models/distance/density/rows.hpp"
#include "models/distance/detection/rows.hpp"
#include "models/distance/survey/rows.hpp"
#include "stage/handoff/shared_errors.hpp"
#include "stage/rows/groups.hpp"

namespace iruka::internal::g0 {
namespace {

G0Regression regression_of(const Data& data, const MarkRecapture& platforms) {
  G0Regression regression{platforms.formula().text, platforms.coefficients()};
  for (const Variable& variable : platforms.formula().variables) {
    const Covariate& condition = covariate_named(data.conditions, variable.column);
    const bool is_factor = !condition.levels.empty() || variable.transform == Variable::Transform::factor;
    if (!is_factor || is_observer(variable.column)) continue;
    for (const Index row : find_profiles({&condition.values}, data.detected.size()).first_row)
      regression.levels.emplace_back(variable.column, condition.text(condition.values[row]));
  }
  return regression;
}

void warn_of_platforms(Record record, const MarkRecapture& platforms) {
  const Formula& formula = platforms.formula();
  if (platforms.separated()) {
    warn(record, "separation",
         "In the mark-recapture model {}, some sightings are always or never duplicates, so its coefficients "
         "have no finite estimate and its errors are too small. Merge levels, or drop a term.",
         in_quotes(formula.text));
  } else if (!platforms.optimum().converged) {
    warn(record, "not-converged", "The mark-recapture model {} did not converge. Use fewer terms.",
         in_quotes(formula.text));
  }
  if (const Names& dropped = platforms.design().dropped(); !dropped.empty()) {
    warn(record, "not-identified",
         "The mark-recapture model leaves out {}, which the sightings cannot tell from the other terms.",
         list_in_words(dropped));
  }
}

void add_curve(Result& result, const DetectionFit& curve) {
  warn_of_doubts(result, curve);
  add_coefficients(result, "detection", curve.coefficients);
  add_fact(result, "key", curve.curve.kernel.form().code());
  add_goodness_of_fit(result, curve.goodness, curve.name());
}

void add_corrected_abundance(Result& result, const Survey& survey, const Candidate& model) {
  if (!model.detectable) {
    note(result,
         "Some sightings have next to no chance of detection under this model, so it gives no abundance.");
    return;
  }
  add_abundance(result, survey, model.abundance);
  const double g0 = estimate_of(model.g0[2].row);
  if (!survey.has_area) return add_fact(result, "g0", exact(g0));
  Abundances abundances = abundances_of(survey, model.abundance);
  abundances.g0 = g0;
  hand_on(result, abundances);
}

Result model_rows(const Data& data, const Candidate& model) {
  Result result;
  hand_on(result, regression_of(data, *model.platforms));
  warn_of_platforms(result, *model.platforms);
  if (model.curve) add_curve(result, *model.curve);
  add(result, point({"aic"}, model.aic()));
  add(result, point({"aic_mark_recapture"}, model.platforms->aic()));
  add(result, point({"aic_distances"}, model.distance_aic));
  for (const MeanG0& mean : model.g0) hand_on(result, mean);
  add(result, model.g0_by_condition);
  add_mean_detection(result, model.in_strip);
  add_corrected_abundance(result, data.survey, model);
  return result;
}

}  // namespace

void add_rows(Result& result, const Data& data, const Fit& fit, const G0Options& options) {
  add_survey_rows(result, data.survey);
  add(result, point({"duplicates"}, data.duplicates()));
  if (options.independence != "full") warn_of_models(result, options.key, options.min_shape, fit.failures);
  NamedResults models;
  for (const Candidate& model : fit.candidates) models.emplace_back(model.name(), model_rows(data, model));
  result = on_top_of(result,
                     choose_model(std::move(models), {{"aic"}, "AIC"},
                                  {{g0_key("1"), "g(0), platform 1"}, {g0_key("either"), "g(0), either"}}));
}

}  // namespace iruka::internal::g0
