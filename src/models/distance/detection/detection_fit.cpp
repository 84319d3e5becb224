#include "models/distance/detection/detection_fit.hpp"

namespace iruka::internal {
namespace {

void add_doubt(DetectionFit& fit, WarningCode code, std::string_view message) {
  fit.warnings.push_back({code.text(), fmt::format("The fit {} {}", in_quotes(fit.name()), message)});
}

// Flat curves and spikes, over all sightings or at some values of the covariates.
void check_shape(DetectionFit& fit, const Survey& survey) {
  const DetectionModel& model = fit.curve.model;
  const Vector& at = fit.curve.optimum.at;
  const std::vector<Index>& first_rows = fit.data->profiles.first_row;
  std::vector<Index> flat;
  Index spikes = 0;
  Index rising = 0;
  for (Index profile = 0; profile < std::ssize(first_rows); ++profile) {
    if (model.half_width(profile) > 0.9995 * (1 - fit.data->left)) flat.push_back(first_rows[profile]);
    spikes +=
        model.curve(at, profile, std::max(0.01, fit.data->left)) < (fit.data->left > 0 ? 0.05 : 0.7) ? 1 : 0;
    for (int k = 1; k <= 20 && !model.form().orders.empty(); ++k)
      rising += model.curve(at, profile, k / 20.0) > model.curve(at, profile, (k - 1) / 20.0) + 1e-3 ? 1 : 0;
  }
  if (model.size() > 0 && flat.size() == first_rows.size()) {
    add_doubt(fit, "flat-curve",
              "is flat: sightings do not thin out with distance, so its error is poorly known. Try a wider "
              "truncation, or --key unif.");
  } else if (model.size() > 0 && !flat.empty()) {
    Labels values;
    for (const std::string& name : fit.formula.columns())
      values.emplace_back(name, covariate_named(survey.covariates, name)
                                    .text(covariate_named(survey.covariates, name).values[flat[0]]));
    add_doubt(fit, "no-information",
              fmt::format("is flat at {}: those sightings say nothing about the scale. Merge levels, or drop "
                          "the covariate.",
                          describe(values)));
  }
  if (spikes > 0)
    add_doubt(fit, "spike",
              "has a spike at zero, so abundance may be far too high. Look for distances rounded to 0; try "
              "--bins or --key hn.");
  if (spikes == 0 && fit.curve.lifted)
    add_doubt(
        fit, "spike",
        "would make a spike of the distances that are exactly 0, so it was fitted with them moved among "
        "their nearest neighbours. If they were rounded, try --bins.");
  if (rising > 0)
    add_doubt(fit, "not-monotone",
              "rises with distance somewhere. Use fewer adjustments, or none with covariates.");
}

void check_fit(DetectionFit& fit, const Survey& survey, Index rank) {
  const DetectionModel& model = fit.curve.model;
  const Optimum& optimum = fit.curve.optimum;
  if (!optimum.converged) add_doubt(fit, "not-converged", "did not converge. Use a simpler model.");
  check_shape(fit, survey);
  const Bounds bounds = detection_bounds(model, fit.request.min_shape);
  for (Index j = 0; j < model.size(); ++j) {
    if (bounds.touches(optimum.at, j))
      add_doubt(
          fit, "on-bound",
          fmt::format("has {} on a bound, so its errors are unreliable. Use a simpler model, or --key hn.",
                      fit.coefficients.terms[j]));
  }
  if (const Names& dropped = fit.data->design.dropped(); !dropped.empty()) {
    add_doubt(fit, "not-identified",
              fmt::format("leaves out {}, which the sightings cannot tell from the other terms.",
                          list_in_words(dropped)));
  }
  if (rank < model.size())
    add_doubt(fit, "not-identified",
              "has parameters that the distances do not determine, so its errors are unreliable. Use a "
              "simpler model.");
  for (const Level& level :
       covariate_levels(survey.covariates, fit.formula.columns(), survey.count(), model.scale_terms())) {
    if (level.sightings.size() < 3)
      add_doubt(fit, "no-information",
                fmt::format("has only {} at {}. Merge levels, or drop the covariate.",
                            count_of(std::ssize(level.sightings), "sighting"), describe(level.labels)));
  }
}

// At the distances whose peak the fit is.
Matrix scores_of(const CurveFit& fit) {
  if (!fit.lifted) return fit.model.scores();
  DetectionModel model = fit.model;
  model.lift_zeros(true);
  model.log_likelihood(fit.optimum.at);
  return model.scores();
}

DetectionFit fit_one(const Survey& survey, const Formula& formula,
                     const std::shared_ptr<const DetectionData>& data, const CurveRequest& request) {
  const Index parameters = DetectionModel(data, request.form).size();
  const Index limit =
      survey.binned && formula.terms.empty()
          ? std::min(survey.count(), std::max<Index>(2, std::ssize(data->cells.first_row) + 1))
          : survey.count();
  if (parameters >= limit) {
    give_up("{} has {}, too many for {} in {}. Use a simpler model, or iruka bayes with a prior.",
            in_quotes(model_name(request.form.code(), formula)), count_of(parameters, "parameter"),
            limit < survey.count() ? "so few bins" : count_of(survey.count(), "sighting"), survey.name);
  }
  DetectionFit fit{formula, request, data, fit_curve(data, request)};
  DetectionModel& model = fit.curve.model;
  const Vector& at = fit.curve.optimum.at;
  fit.log_likelihood = model.log_likelihood(at) -
                       (survey.binned ? 0 : static_cast<double>(survey.count()) * std::log(survey.width));
  if (!std::isfinite(fit.log_likelihood))
    fail("{} could not be fitted to {}. Use a simpler model.", in_quotes(fit.name()), survey.name);

  const Matrix scores = scores_of(fit.curve);
  const Inverse inverse = generalised_inverse(product(scores.transpose(), scores));
  fit.detections = {detection_probabilities(model), Matrix(survey.count(), model.size()), inverse.matrix};
  for (Index i = 0; i < survey.count(); ++i)
    fit.detections.log_p_gradient.row(i) = model.log_half_width_gradient(data->profiles.of_row[i]);
  fit.detections.errors = Errors::named(
      error_source("detection", {fit.detections.p.sum(), inverse.matrix.sum()}), square_root(inverse.matrix));
  const LinearMap own = to_own_terms(model, model.size());
  fit.coefficients = {model.term_names(), product(own.map, at) + own.shift,
                      sandwich(own.map, inverse.matrix)};
  check_fit(fit, survey, inverse.rank);
  return fit;
}

}  // namespace

std::string model_name(const std::string& curve, const Formula& formula) {
  return formula.terms.empty() ? curve : curve + " ~ " + formula.text;
}

std::string curve_in_words(const CurveForm& form, const Formula& formula) {
  std::string words = fmt::format("a {} detection function", key_name(form.key));
  if (!form.orders.empty())
    words += fmt::format(" with the adjustments {}", form.code().substr(form.code().find('+') + 2));
  return formula.terms.empty() ? words
                               : fmt::format("{} whose log scale is linear in {}", words, formula.text);
}

Errors DetectionFit::coefficient_errors() const {
  return detections.errors.through(to_own_terms(curve.model, curve.model.size()).map);
}

std::string DetectionFit::name() const { return model_name(curve.model.form().code(), formula); }

std::string DetectionFit::in_words() const { return curve_in_words(curve.model.form(), formula); }

Vector detection_probabilities(const DetectionModel& model) {
  const DetectionData& data = model.data();
  Vector p(data.x.size());
  for (Index i = 0; i < p.size(); ++i) p[i] = model.half_width(data.profiles.of_row[i]) / (1 - data.left);
  return p;
}

LinearMap to_own_terms(const DetectionModel& model, Index size) {
  LinearMap own{Matrix::Identity(size, size), Vector::Zero(size)};
  if (model.scale_terms() == 0) return own;
  own.map.topLeftCorner(model.scale_terms(), model.scale_terms()) = model.data().transform;
  own.shift[0] = std::log(model.data().width);
  return own;
}

void declare_min_shape(OptionSet& set, double& min_shape) {
  set.add("min-shape", &min_shape, "X", "The least shape that the hazard-rate may have").within({0.25, 20});
}

std::vector<DetectionFit> fit_detection(const Survey& survey, const Names& keys,
                                        const std::vector<Formula>& formulas, const std::string& adjustment,
                                        double min_shape, Result& result) {
  warn_unused(result, {{"min-shape", min_shape != 1 && !keys.empty() && !contains(keys, "hr")}},
              "only the hazard-rate has a shape");
  std::vector<DetectionFit> fits;
  std::vector<Error> errors;
  for (const Formula& formula : formulas) {
    const auto data = std::make_shared<const DetectionData>(survey, formula);
    for (const std::string& key : sorted_distinct(keys.empty() ? Names{"hn", "hr"} : keys)) {
      CurveRequest request = parse_adjustment(adjustment);
      request.form.key = parse_key(key);
      request.min_shape = min_shape;
      try {
        if (request.form.key == KeyFunction::uniform && !formula.terms.empty())
          give_up("The uniform key has no scale for {} to act on. Use --key hn or hr with --scale.",
                  in_quotes(formula.text));
        fits.push_back(fit_one(survey, formula, data, request));
      } catch (const Error& error) {
        if (!concerns_one_fit(error) ||
            (fits.empty() &&
             std::ssize(errors) + 1 ==
                 std::ssize(formulas) * (keys.empty() ? 2 : std::ssize(sorted_distinct(keys)))))
          throw;
        errors.push_back(error);
      }
    }
  }
  for (const Error& error : errors) warn(result, "model-failed", "A model was left out. {}", error.what());
  return fits;
}

}  // namespace iruka::internal
