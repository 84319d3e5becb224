#include "models/distance/abundance/page.hpp"

#include "models/distance/density/page.hpp"
#include "models/distance/detection/page.hpp"
#include "stage/rows/listing.hpp"
#include "stage/rows/wording.hpp"

namespace iruka::internal::abundance {
namespace {

std::string abundance_methods(const Fit& fit, const AbundanceOptions& options) {
  std::string words;
  if (fit.choice == ModelChoice::carried)
    words +=
        " The variance of log abundance was the larger of that model's and the mean, by Akaike weights, of "
        "each model's variance and squared difference from it (Buckland et al. 1997).";
  if (fit.resampling) {
    words += fmt::format(
        " Abundance is a Horvitz–Thompson sum over the sightings. Its interval is from {} resamples of the "
        "lines within strata, with the model refitted and chosen anew in each.",
        fit.resampling->replicates);
  } else {
    words += " " + variance_methods(options.variance);
  }
  return options.g0.empty() ? words + " Detection on the track line was taken to be certain." : words;
}

}  // namespace

void add_page(Result& result, const Data& data, const Fit& fit, const AbundanceOptions& options) {
  const Survey& survey = data.survey;
  const DetectionFit& curve = fit.curve();
  Page& page = result.page;
  const std::vector<Listing> comparison = std::exchange(page.listings, {});
  page.title = survey.blocks.empty() ? "Detection function" : "Abundance";
  page.headline = fmt::format("Within the strip, the chance of detection is {}.",
                              in_words(fit.candidates[fit.best].detection.chance));
  page.figures.push_back(detection_figure(survey, curve));
  if (!survey.binned) page.figures.push_back(quantile_figure(curve.goodness));
  present_abundance(result, survey, fit.abundance);
  add_highlight(result, "Detection probability", "p_detect");
  add_listing(result, "Detection: " + model_in_words(curve.name()),
              {{"Probability in the strip", "p_detect"},
               {"Effective half-width", "esw"},
               {"Cramér–von Mises", "cramer_von_mises"},
               {"Chi-square", "chi_square"},
               {"AIC", "aic"}},
              survey.blocks.empty() ? Shown::in_summary : Shown::in_summary_as_diagnostic);
  page.listings.insert(page.listings.end(), comparison.begin(), comparison.end());
  add_wide_listing(result, "Each stratum",
                   {{"Sightings", "sightings"},
                    {"Effort", "effort"},
                    {"Encounter rate", "encounter_rate"},
                    {"School size", "school_size"},
                    {"Schools", "schools"},
                    {"Density", "density"}});
  add_listing(result, "Coefficients", {{"", "coefficient"}}, Shown::as_diagnostic);
  page.methods = fmt::format(
      "{} We fitted {} to the {}distances by maximum likelihood (Buckland et al. 2001; Marques and Buckland "
      "2003).{}{}",
      survey_methods(survey), curve.in_words(), survey.binned ? "binned " : "", page.methods,
      survey.blocks.empty() ? "" : abundance_methods(fit, options));
}

}  // namespace iruka::internal::abundance
