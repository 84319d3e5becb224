#include "models/distance/surface/rows.hpp"

#include "models/distance/density/rows.hpp"
#include "models/distance/detection/rows.hpp"
#include "models/distance/surface/doubts.hpp"
#include "stage/handoff/shared_errors.hpp"
#include "stage/uncertainty/intervals.hpp"

namespace iruka::internal::surface {
namespace {

Labels labels_of(const Data& data, Index stratum) {
  const Names& names = data.grid.stratum_names;
  return Block{stratum < std::ssize(names) ? names[stratum] : "Total", data.survey.blocks[0].year}.labels();
}

Result detection_rows(const Fit& fit, Index model) {
  const DetectionFit& curve = fit.curves.fits[model];
  Result result;
  warn_of_doubts(result, curve);
  add(result, point({"aic"}, curve.aic()));
  add_coefficients(result, "detection", curve.coefficients);
  add_mean_detection(result, fit.detections[model]);
  add_goodness_of_fit(result, curve.goodness, curve.name());
  return result;
}

Result compared_curves(const Fit& fit) {
  NamedResults models;
  for (Index m = 0; m < std::ssize(fit.curves.fits); ++m)
    models.emplace_back(fit.curves.fits[m].name(), detection_rows(fit, m));
  return choose_model(std::move(models), {{"aic"}, "AIC"}, {{{"p_detect"}, "Detection probability"}});
}

// One surface gives all the strata, so their errors are correlated. Later stages want each estimate to have
// an error of its own, so each keeps as large a share as the correlations allow, and the rest is shared.
Errors surface_errors(const Prediction& prediction, const std::vector<Index>& strata) {
  const Matrix covariance = prediction.covariance(strata, strata);
  const Vector deviations = covariance.diagonal().cwiseSqrt();
  Matrix correlation = covariance.cwiseQuotient(product(deviations, deviations.transpose()));
  correlation.diagonal().array() -= spectrum(correlation).values[0];
  const Matrix root =
      map_eigenvalues(correlation, [](double value) { return value > 1e-12 ? std::sqrt(value) : 0; });
  return Errors::named(steady_source("surface", {prediction.abundance.sum(), covariance.sum()}),
                       product(deviations.cwiseQuotient(prediction.abundance(strata)).asDiagonal(), root));
}

void add_abundances(Result& result, const Data& data, const Fit& fit) {
  const Prediction& prediction = fit.prediction;
  const Units& units = data.survey.units;
  const Index total = std::ssize(data.grid.stratum_names);
  Abundances abundances;
  std::vector<Index> strata;
  for (Index s = 0; s <= total; ++s) {
    const Estimate row = abundance_row(data, fit, s);
    const double density = fit.abundance(s) / prediction.area[s];
    add(result,
        {row,
         lognormal_row({"density", row.labels}, density, density * fit.abundance_cv(s), HUGE_VAL,
                       per(units.area)),
         point({"area", row.labels}, prediction.area[s], units.area),
         point({"extrapolated", row.labels}, prediction.abundance_outside[s] / prediction.abundance[s])});
    if (s == total || !(prediction.covariance(s, s) > 0)) continue;
    strata.push_back(s);
    abundances.strata.push_back({.row = row, .surveyed = !contains(data.unsurveyed, s)});
  }
  abundances.share(Errors::gather(std::vector(strata.size(), fit.common_errors)));
  abundances.share(surface_errors(prediction, strata));
  hand_on_corrected(result, std::move(abundances), data.track_line);
  const std::vector<double> densities = fit.densities();
  const Index peak = std::max_element(densities.begin(), densities.end()) - densities.begin();
  add(result, lognormal_row({"peak_density"}, densities[peak], densities[peak] * fit.density_cvs()[peak],
                            HUGE_VAL, per(units.area)));
}

void add_model(Result& result, const Fit& fit) {
  using enum Counts::Family;
  const Counts& counts = fit.smoothed.counts;
  for (const SmoothBasis& one : fit.basis.smooths)
    add(result, point({"edf", {{"term", one.smooth.name()}}}, fit.edf_of(one)));
  add_coefficients(result, "linear", fit.linear);
  for (Index k = 0; k < fit.shifts.mean.size(); ++k)
    add(result, normal_row({"shift", {{"term", fit.shifts.terms[k]}}}, fit.shifts.mean[k],
                           std::sqrt(fit.shifts.covariance(k, k))));
  if (counts.family != negbin) add(result, point({"dispersion"}, counts.phi));
  if (counts.family != quasipoisson)
    add(result, point({counts.family == tweedie ? "power" : "theta"}, counts.shape));
  add(result, point({"deviance_explained"}, fit.smoothed.deviance_explained));
}

void add_checks(Result& result, const Residuals& residuals) {
  for (const Tally& tally : residuals.tallies)
    add(result, {point({"observed", tally.labels}, tally.observed),
                 point({"expected", tally.labels}, tally.expected)});
  if (!residuals.correlations.empty())
    add(result, point({"residual_correlation"}, residuals.correlations[0].value));
}

}  // namespace

Estimate abundance_row(const Data& data, const Fit& fit, Index stratum) {
  return finite_figures(lognormal_row({"abundance", labels_of(data, stratum)}, fit.abundance(stratum),
                                      fit.abundance(stratum) * fit.abundance_cv(stratum)));
}

void add_rows(Result& result, const Data& data, const Fit& fit, const SurfaceOptions& options) {
  const Survey& survey = data.survey;
  add(result, {point({"truncation"}, survey.width, survey.units.distance),
               point({"truncated"}, static_cast<double>(survey.truncated)),
               point({"segments"}, static_cast<double>(data.segments.count)),
               point({"cells"}, static_cast<double>(data.grid.count))});
  warn_of_models(result, options.key, options.min_shape, fit.curves.failures);
  result = on_top_of(result, compared_curves(fit));
  add_abundances(result, data, fit);
  add_model(result, fit);
  add_checks(result, fit.residuals);
  warn_of_surface(result, data, fit, options);
}

}  // namespace iruka::internal::surface
