#include "models/distance/abundance/fit.hpp"

#include "models/distance/abundance/model_choice.hpp"
#include "models/distance/encounter/dispersion.hpp"
#include "models/distance/school_size/fit.hpp"
#include "models/distance/school_size/link.hpp"

namespace iruka::internal::abundance {
namespace {

void choose_by_aic(Fit& fit, const Survey& survey, const AbundanceOptions& options) {
  std::vector<double> aics;
  for (const DetectionFit& curve : fit.curves.fits) aics.push_back(curve.aic());
  fit.best = std::min_element(aics.begin(), aics.end()) - aics.begin();
  fit.abundance = fit.candidates[fit.best].abundance;
  if (aics.size() == 1 || survey.count() >= enough_sightings || survey.blocks.empty() ||
      options.bootstrap > 0)
    return;
  fit.choice = options.model_choice == "carry" ? ModelChoice::carried : ModelChoice::ignored;
  if (fit.choice == ModelChoice::ignored) return;
  std::vector<const SurveyAbundance*> models;
  for (const Candidate& candidate : fit.candidates) models.push_back(&candidate.abundance);
  carry_model_choice(fit.abundance, survey, models, to_vector(aics));
}

// From this `bayes` makes a prior.
SizeRegression size_regression(const Survey& survey, const DetectionFit& curve) {
  if (!survey.has_sizes) return {};
  Vector g(survey.count());
  for (Index i = 0; i < g.size(); ++i) g[i] = curve.g(i, curve.data->x[i]);
  SizeRegression sizes{fit_sizes(survey, g)};
  if (curve.curve.kernel.scale_terms() == 1) return sizes;
  DetectionKernel kernel = curve.curve.kernel;
  kernel.integrate(curve.curve.optimum.at);
  sizes.goes_with_covariates = size_link(survey, curve.formula, kernel, g).strong;
  return sizes;
}

// The sightings of each block under each set of conditions, by which `correct` weights g(0).
std::vector<Estimate> tallies_of(const Survey& survey, const Names& columns) {
  if (survey.blocks.empty() || columns.empty()) return {};
  const std::vector<Level> levels = covariate_levels(survey.covariates, columns, survey.count(), 100);
  if (levels.empty()) refuse("--tally has more than 100 sets of values. Group them into classes.");
  std::vector<Estimate> tallies;
  for (const Level& level : levels) {
    std::vector<double> counts(survey.blocks.size());
    for (const Index i : level.sightings) {
      if (survey.sightings[i].own) ++counts[survey.lines[survey.sightings[i].line].block];
    }
    for (std::size_t b = 0; b < counts.size(); ++b) {
      const Labels own = survey.blocks[b].labels();
      const auto is_elsewhere = [&](const auto& label) {
        return !label_of(own, label.first).empty() && !contains(own, label);
      };
      if (std::none_of(level.labels.begin(), level.labels.end(), is_elsewhere))
        tallies.push_back(point({"tally", own + level.labels}, counts[b]));
    }
  }
  return tallies;
}

}  // namespace

Fit fit_survey(const Data& data, const AbundanceOptions& options) {
  const Survey& survey = data.survey;
  Fit fit{fit_detection(survey, options.key, data.formulas, options.adjust, options.min_shape)};
  for (const DetectionFit& curve : fit.curves.fits) {
    fit.candidates.push_back(
        {mean_detection(survey, curve.detections, curve.formula.columns()),
         estimate_abundance(survey, curve.detections, options.variance, data.track_line)});
  }
  choose_by_aic(fit, survey, options);
  fit.size_regression = size_regression(survey, fit.curve());
  fit.dispersion = dispersion_test(survey);
  fit.tallies = tallies_of(survey, options.tally);
  if (options.bootstrap > 0)
    fit.resampling = bootstrap(fit.abundance, data, fit.curves.fits, options.bootstrap, options);
  return fit;
}

}  // namespace iruka::internal::abundance
