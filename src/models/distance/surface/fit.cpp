#include "models/distance/surface/fit.hpp"

#include "models/distance/density/horvitz_thompson.hpp"
#include "models/distance/density/model_average.hpp"
#include "models/distance/surface/input/segment_sites.hpp"
#include "stage/rows/figures.hpp"

namespace iruka::internal::surface {
namespace {

// The detection function's covariates on each segment, if all have them.
std::optional<Covariates> segment_conditions(const Data& data, const DetectionFit& curve) {
  Covariates covariates;
  for (const std::string& name : curve.formula.columns()) {
    const Covariates& known = data.segments.scale;
    if (std::none_of(known.begin(), known.end(), [&](const Covariate& one) { return one.name == name; }))
      return std::nullopt;
    const Covariate& own = covariate_named(known, name);
    covariates.push_back(
        recoded(own, covariate_named(data.survey.covariates, name), is_factor({curve.formula}, name)));
    for (Index i = 0; i < data.segments.count; ++i) {
      if (std::isnan(covariates.back().values[i]))
        give_up(
            "Nothing was seen where {} is {}, so detection there is unknown. Merge that level with another, "
            "or leave its effort out with --where.",
            in_quotes(name), in_quotes(own.text(own.values[i])));
    }
  }
  return covariates;
}

// With `inverse_p` for each sighting, the animals on each segment. Incomplete sightings have its mean.
Vector animals_on_segments(const Data& data, const Vector& inverse_p) {
  Vector y = Vector::Zero(data.segments.count);
  for (Index i = 0; i < std::ssize(data.segment_of_sighting); ++i)
    y[data.segment_of_sighting[i]] += data.survey.sightings[i].size * inverse_p[i];
  for (std::size_t i = 0; i < data.segment_of_incomplete.size(); ++i)
    y[data.segment_of_incomplete[i]] += data.survey.incomplete[i].size * inverse_p.mean();
  return y;
}

Regression regression_of(const Data& data, Fit& fit, const SurfaceOptions& options) {
  const Index family = index_of(Names{"tweedie", "negbin", "quasipoisson"}, options.counts);
  Regression regression{static_cast<Counts::Family>(family), fit.basis.of_segments};
  for (const SmoothBasis& one : fit.basis.smooths)
    regression.smooths.push_back({one.first, one.spline.penalised()});
  regression.offset = (data.survey.strip_area(1) * to_vector(data.segments.lengths)).array().log();

  const Detections seen = fit.curve().detections.by_sighting();
  const std::optional<Covariates> conditions = segment_conditions(data, fit.curve());
  fit.of_counts = conditions.has_value();
  regression.y =
      animals_on_segments(data, conditions ? Vector::Ones(seen.p.size()) : Vector(seen.p.cwiseInverse()));
  if (!conditions && options.propagate)
    refuse(
        "--propagate needs one value on every segment for each covariate of detection, and {} lacks that. "
        "Remove either.",
        in_quotes(fit.curve().name()));
  if (!conditions) return regression;
  const Detections on_segments = detections_at(fit.curve(), *conditions, data.segments.count);
  regression.offset += on_segments.p.array().log().matrix();
  if (!regression.offset.allFinite())
    give_up("The fit {} gives some segments no chance of detection. Use a simpler model.",
            in_quotes(fit.curve().name()));
  if (!options.propagate) return regression;
  regression.shifts = seen.errors.loadings.cols();
  regression.x.conservativeResize(Eigen::NoChange, regression.x.cols() + regression.shifts);
  regression.x.rightCols(regression.shifts) = product(on_segments.log_p_gradient, seen.errors.loadings);
  return regression;
}

Coefficients coefficients_in(const Smoothed& fit, Index first, Names terms, const Matrix& map) {
  const Index count = map.cols();
  return {std::move(terms), product(map, fit.beta.segment(first, count)),
          sandwich(map, fit.covariance.block(first, first, count, count))};
}

// The CV of the mean chance of detection, divided among the detection function's errors as the total moves
// with them.
Loadings detection_errors(const Data& data, const Fit& fit) {
  const Detections seen = fit.curve().detections.by_sighting();
  Vector slope = Vector::Zero(seen.covariance.cols());
  for (Index i = 0; i < data.survey.reported_count(); ++i) slope -= seen.log_p_gradient.row(i) / seen.p[i];
  const Vector along = product(slope.transpose(), seen.errors.loadings).transpose().normalized();
  Loadings loadings;
  for (Index k = 0; k < along.size(); ++k)
    loadings[seen.errors.sources[k]] = along[k] * fit.detections[fit.best].chance.cv.value_or(0);
  return loadings;
}

// As in `abundance`, with the animals in the searched strip standing for the total.
void add_choice_error(const Data& data, const Vector& aics, Fit& fit) {
  std::vector<Estimate> totals;
  for (std::size_t m = 0; m < fit.curves.fits.size(); ++m) {
    totals.push_back(point(
        {}, animals_on_segments(data, fit.curves.fits[m].detections.by_sighting().p.cwiseInverse()).sum()));
    totals.back().cv = fit.detections[m].chance.cv;
  }
  const Estimate& own = totals[fit.best];
  const double added = square(averaged_cv(own, pointers_to(totals), aics)) - square(own.cv.value_or(0));
  if (added > 1e-12 && std::isfinite(added))
    fit.common_errors[error_parts(error_source("model", to_list(aics)), 1)[0]] = std::sqrt(added);
}

}  // namespace

double Fit::abundance_cv(Index stratum) const {
  return std::sqrt(prediction.covariance(stratum, stratum) / square(prediction.abundance[stratum]) +
                   variance_of(common_errors));
}

std::vector<double> Fit::densities() const { return to_list(to_vector(prediction.density) / g0); }

std::vector<double> Fit::density_cvs() const {
  return to_list((to_vector(prediction.squared_cv).array() + variance_of(common_errors)).sqrt());
}

Fit fit_surface(const Data& data, const SurfaceOptions& options) {
  const Survey& survey = data.survey;
  Fit fit{.curves = fit_detection(survey, options.key, data.formulas, options.adjust, options.min_shape),
          .basis = {data.terms, data.segments},
          .g0 = data.track_line.g0};
  Vector aics(std::ssize(fit.curves.fits));
  for (const DetectionFit& curve : fit.curves.fits) {
    aics[std::ssize(fit.detections)] = curve.aic();
    fit.detections.push_back(mean_detection(survey, curve.detections, curve.formula.columns()));
  }
  aics.minCoeff(&fit.best);

  const Regression regression = regression_of(data, fit, options);
  fit.smoothed = fit_smoothness(regression);
  fit.linear =
      coefficients_in(fit.smoothed, 0, fit.basis.linear.names("linear:"), fit.basis.linear_transform);
  if (regression.shifts > 0)
    fit.shifts = coefficients_in(fit.smoothed, fit.basis.of_segments.cols(), fit.curve().coefficients.terms,
                                 fit.curve().coefficient_errors().loadings);
  fit.prediction = predict(fit.basis, fit.smoothed, data.segments, data.grid);
  if (!fit.prediction.covariance.allFinite() || !(fit.prediction.abundance.maxCoeff() > 0))
    fail(
        "The surface gives no finite abundance over the grid. Check that the grid's covariates are in the "
        "segments' units.");
  fit.residuals = residuals_of(data, regression.y, fit.smoothed);

  if (!options.propagate) fit.common_errors = detection_errors(data, fit);
  fit.choice_carried =
      options.model_choice == "carry" && aics.size() > 1 && survey.count() < enough_sightings;
  if (fit.choice_carried) add_choice_error(data, aics, fit);
  if (data.track_line.corrects())
    fit.common_errors.insert(data.track_line.errors.begin(), data.track_line.errors.end());
  return fit;
}

}  // namespace iruka::internal::surface
