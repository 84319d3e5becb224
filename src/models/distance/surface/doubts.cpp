#include "models/distance/surface/doubts.hpp"

#include "models/distance/density/horvitz_thompson.hpp"

namespace iruka::internal::surface {
namespace {

void warn_of_terms(Record record, const Fit& fit) {
  if (!fit.smoothed.converged)
    warn(record, "not-converged",
         "The search for the surface's smoothness did not converge. Use fewer terms, or other --counts.");
  if (const Names& dropped = fit.basis.linear.dropped(); !dropped.empty())
    warn(record, "not-identified",
         "The surface leaves out {}, which the segments cannot tell from the other terms.",
         list_in_words(dropped));
  const Index linear = fit.basis.linear.size();
  if (fit.smoothed.covariance.diagonal().head(linear).maxCoeff() > 1e3 * fit.smoothed.counts.phi)
    warn(record, "separation",
         "Nothing was seen in some of the conditions that the surface tells apart, so density there is put "
         "at 0, with no sound error. Merge levels, or use fewer terms.");
  for (const SmoothBasis& one : fit.basis.smooths) {
    if (one.size() > 5 && fit.edf_of(one) > 0.9 * static_cast<double>(one.size()))
      warn(record, "low-rank",
           "The smooth of {0} uses {1:.1f} of its {2} degrees of freedom, so it may be too stiff. Try "
           "--smooth {0}:{3}.",
           one.smooth.name(), fit.edf_of(one), one.size(), 2 * (one.size() + 1));
  }
}

void warn_of_extrapolation(Record record, const Data& data, const Prediction& prediction) {
  const auto share = [&](Index stratum) {
    return prediction.abundance_outside[stratum] / prediction.abundance[stratum];
  };
  const Index total = std::ssize(data.grid.stratum_names);
  double area_outside = 0;
  for (Index cell = 0; cell < data.grid.count; ++cell)
    area_outside += prediction.outside[cell] ? data.grid.areas[cell] / prediction.area[total] : 0;
  Names unseen;
  for (Index s = 0; s < total; ++s) {
    if (share(s) > 0.8) unseen.push_back(data.grid.stratum_names[s]);
  }
  const char* advice =
      "There the surface only continues its slope. Look at the hatched cells on the map, and keep the grid "
      "to the waters surveyed.";
  // A slope that falls away puts few animals in the cells outside, however many those are.
  if (share(total) > 0.2 || area_outside > 0.4) {
    warn(record, "extrapolation",
         "{} of the animals, and {} of the area, are in cells beyond what the segments cover. {}",
         percent(share(total)), percent(area_outside), advice);
  } else if (!unseen.empty()) {
    warn(record, "extrapolation", "Most of the animals of {} are in cells beyond what the segments cover. {}",
         list_in_words(unseen), advice);
  }
}

void warn_of_residuals(Record record, const Residuals& residuals) {
  const auto worst = std::max_element(
      residuals.tallies.begin(), residuals.tallies.end(),
      [](const Tally& a, const Tally& b) { return std::abs(a.misfit()) < std::abs(b.misfit()); });
  if (std::abs(worst->misfit()) > 3.3) {
    warn(record, "poor-fit", "The surface expects {} animals on the segments of {}, which have {}. {}",
         rounded(worst->expected, 3), worst->name(), rounded(worst->observed, 3),
         label_of(worst->labels, "term").empty() ? "Try more terms, or other --counts."
                                                 : "If that condition bears on detection, give it to "
                                                   "--scale, or leave out the worst of it with --where.");
  }
  if (residuals.correlations.empty()) return;
  const auto [correlation, pairs] = residuals.correlations[0];
  if (correlation > std::max(0.1, 2.5 / std::sqrt(pairs)))
    warn(record, "correlated-residuals",
         "Residuals of neighbouring segments have the correlation {:.2f}, so animals gather in patches that "
         "the surface misses, and its intervals are too narrow. Try longer segments or a higher rank, and "
         "compare with iruka abundance.",
         correlation);
}

// Whole numbers suit a power of 1 and a phi of 1 so well that the fit may keep to those, however counts vary.
void warn_of_dispersion(Record record, const Smoothed& fit) {
  if (fit.counts.phi < 0.3)
    warn(record, "on-bound",
         "The surface follows the counts far more closely than chance would allow (dispersion {}), so its "
         "errors are too small. Use fewer terms, or --counts negbin.",
         rounded(fit.counts.phi, 2));
  if (fit.counts.family == Counts::Family::tweedie && fit.counts.shape < 1.05 && fit.pearson_ratio > 1.3)
    warn(record, "overdispersed",
         "The Tweedie has become a Poisson, but the counts vary {:.1f} times as much as that, so the "
         "intervals are too narrow. Give --counts negbin or quasipoisson.",
         fit.pearson_ratio);
}

void warn_of_sample(Record record, const Data& data, const Fit& fit) {
  const Index own = std::ssize(data.segment_of_sighting) + std::ssize(data.segment_of_incomplete);
  if (own < enough_sightings)
    warn(record, "few-sightings",
         "With {}, under the usual 60, the surface is poorly known. Compare its total with that of iruka "
         "abundance or bayes.",
         count_of(own, "sighting"));
  const Index total = std::ssize(data.grid.stratum_names);
  const double cv = std::sqrt(fit.prediction.covariance(total, total)) / fit.prediction.abundance[total];
  if (cv > 1)
    warn(record, "no-information",
         "The surface alone gives the total a CV of {}, so the segments say little of it, and its interval "
         "is not to be trusted. Use fewer terms, or --linear 1.",
         rounded(cv, 2));
}

}  // namespace

void warn_of_surface(Record record, const Data& data, const Fit& fit, const SurfaceOptions& options) {
  warn_of_sample(record, data, fit);
  warn_of_terms(record, fit);
  warn_of_dispersion(record, fit.smoothed);
  warn_of_extrapolation(record, data, fit.prediction);
  warn_of_residuals(record, fit.residuals);
  warn_unused(
      record,
      {{"model-choice", options.model_choice != "carry" &&
                            (fit.curves.fits.size() == 1 || data.survey.count() >= enough_sightings)}},
      "it is for several detection functions, on under 60 sightings");
}

}  // namespace iruka::internal::surface
