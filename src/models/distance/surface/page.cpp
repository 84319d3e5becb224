#include "models/distance/surface/page.hpp"

#include "models/distance/detection/page.hpp"
#include "models/distance/surface/figures.hpp"
#include "models/distance/surface/rows.hpp"
#include "stage/rows/listing.hpp"
#include "stage/rows/wording.hpp"

namespace iruka::internal::surface {
namespace {

std::string terms_in_words(const Data& data, const Fit& fit) {
  Names terms;
  for (const SmoothBasis& one : fit.basis.smooths)
    terms.push_back(fmt::format("a thin-plate spline of {} (rank {})", one.smooth.name(), one.size() + 1));
  if (!data.terms.linear.terms.empty())
    terms.push_back("linear terms in " + covariates_in_words(data.terms.linear));
  return terms.empty() ? "a constant" : list_in_words(terms);
}

std::string surface_methods(const Data& data, const Fit& fit, const SurfaceOptions& options) {
  const char* family = options.counts == "tweedie"  ? "Tweedie"
                       : options.counts == "negbin" ? "negative binomial"
                                                    : "quasi-Poisson";
  return fmt::format(
      " In a density surface model (Miller et al. 2013), {} on each of {} was taken as {}. Log density was "
      "{}, with smoothness chosen by restricted likelihood (Wood 2003, 2011). Abundance is the sum over {}. "
      "{}{} Intervals are log-normal.{}",
      fit.of_counts ? "the number of animals seen" : "the Horvitz–Thompson estimate of the animals",
      count_of(data.segments.count, "segment"), family, terms_in_words(data, fit),
      count_of(data.grid.count, "cell"),
      options.propagate
          ? "The detection function's error was propagated by refitting (Bravington et al. 2021)."
          : "Its squared CV is the sum of the surface's and that of the mean chance of detection.",
      fit.choice_carried ? " It also allows for the choice of detection function (Buckland et al. 1997)."
                         : "",
      options.g0.empty() ? " Detection on the track line was taken to be certain." : "");
}

void add_listings(Result& result, const Fit& fit) {
  const std::vector<Listing> comparison = std::exchange(result.page.listings, {});
  add_listing(result, "Abundance", {{"Abundance", "abundance"}}, Shown::in_summary);
  add_listing(result, "The surface",
              {{"Degrees of freedom", "edf"},
               {"Deviance explained", "deviance_explained"},
               {"Dispersion", "dispersion"},
               {"Power", "power"},
               {"Theta", "theta"},
               {"Correlation of neighbours", "residual_correlation"}},
              Shown::in_summary_as_diagnostic);
  add_listing(result, "Detection: " + model_in_words(fit.curve().name()),
              {{"Probability in the strip", "p_detect"},
               {"Effective half-width", "esw"},
               {"Cramér–von Mises", "cramer_von_mises"},
               {"Chi-square", "chi_square"}},
              Shown::in_summary_as_diagnostic);
  result.page.listings.insert(result.page.listings.end(), comparison.begin(), comparison.end());
  add_wide_listing(result, "Each stratum",
                   {{"Area", "area"}, {"Density", "density"}, {"Share extrapolated", "extrapolated"}});
  Listing tallies{
      .title = "Animals on the segments", .header = {"Where", "Observed", "Expected"}, .diagnostic = true};
  for (const Tally& tally : fit.residuals.tallies)
    tallies.rows.push_back({tally.name(), rounded(tally.observed, 3), rounded(tally.expected, 3)});
  result.page.listings.push_back(std::move(tallies));
  add_listing(result, "Coefficients", {{"", "coefficient"}}, Shown::as_diagnostic);
  add_listing(result, "Shifts of the detection function", {{"", "shift"}}, Shown::as_diagnostic);
}

}  // namespace

void add_page(Result& result, const Data& data, const Geography& geography, const Fit& fit,
              const SurfaceOptions& options) {
  Page& page = result.page;
  const Estimate total = abundance_row(data, fit, std::ssize(data.grid.stratum_names));
  page.title = "Density surface";
  page.period = data.survey.blocks[0].year;
  page.headline =
      fmt::format("{} mapped area holds an estimated {}.",
                  page.period.empty() ? "The" : "In " + page.period + " the", in_words(total, "animals"));
  add_highlight(result, "Abundance", "abundance", total.labels);
  add_highlight(result, "Detection probability", "p_detect");
  add_listings(result, fit);

  page.figures = surface_maps(data, geography, fit);
  warn_unused(result, {{"land", !options.land.empty() && (page.figures.empty() || !data.grid.plane.empty())}},
              "the segments or the cells have no latitudes and longitudes");
  if (!fit.basis.smooths.empty()) page.figures.push_back(smooths_figure(data, fit));
  page.figures.push_back(detection_figure(data.survey, fit.curve()));
  page.figures.push_back(residuals_figure(fit.residuals));
  if (!fit.of_counts)
    note(result,
         "Not every segment has one value for the covariates of detection, so each sighting was divided by "
         "its own chance of detection.");
  if (fit.choice_carried)
    note(result,
         "With so few sightings the choice of detection function is uncertain, and the intervals allow for "
         "that.");
  page.methods = fmt::format(
      "{} We fitted {} to the distances by maximum likelihood (Buckland et al. 2001).{}{}",
      survey_methods(data.survey), fit.curve().in_words(), page.methods, surface_methods(data, fit, options));
}

}  // namespace iruka::internal::surface
