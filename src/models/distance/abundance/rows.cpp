#include "models/distance/abundance/rows.hpp"

#include "models/distance/density/rows.hpp"
#include "models/distance/detection/rows.hpp"
#include "models/distance/survey/rows.hpp"
#include "stage/handoff/detection_function.hpp"
#include "stage/rows/groups.hpp"
#include "stage/uncertainty/intervals.hpp"

namespace iruka::internal::abundance {
namespace {

void warn_of_options(Record record, const Survey& survey, const AbundanceOptions& options) {
  warn_unused(record, {{"variance", options.variance != "R2" && !survey.has_replicate_lines()}},
              "no stratum has two lines");
  if (survey.blocks.empty())
    warn_unused(record, {{"g0", !options.g0.empty()}, {"tally", !options.tally.empty()}},
                survey.name + " has no lines");
}

Result model_rows(const Survey& survey, const DetectionFit& curve, const MeanDetection& detection,
                  const SurveyAbundance& abundance) {
  Result result;
  warn_of_doubts(result, curve);
  add(result, point({"aic"}, curve.aic()));
  add(result, point({"log_likelihood"}, curve.log_likelihood));
  add(result, point({"parameters"}, static_cast<double>(curve.curve.kernel.size())));
  hand_on(result, DetectionFunction{curve.curve.kernel.form().code(),
                                    curve.formula.text,
                                    curve.coefficients,
                                    {curve.coefficients.terms, curve.coefficient_errors()},
                                    extents_of(curve.formula, survey.covariates)});
  add_mean_detection(result, detection);
  add_goodness_of_fit(result, curve.goodness, curve.name());
  add_abundance(result, survey, abundance);
  return result;
}

Result compared_models(const Data& data, const Fit& fit) {
  const Survey& survey = data.survey;
  NamedResults models;
  for (std::size_t m = 0; m < fit.candidates.size(); ++m) {
    const DetectionFit& curve = fit.curves.fits[m];
    models.emplace_back(curve.name(),
                        model_rows(survey, curve, fit.candidates[m].detection, fit.candidates[m].abundance));
  }
  Result reported = model_rows(survey, fit.curve(), fit.candidates[fit.best].detection, fit.abundance);
  if (survey.has_area) hand_on_corrected(reported, abundances_of(survey, fit.abundance), data.track_line);
  return choose_model(
      std::move(models), {{"aic"}, "AIC"},
      {{{"p_detect"}, "Detection probability"}, {{"abundance", survey.total_labels()}, "Abundance"}},
      std::move(reported));
}

void describe_choice(Record record, ModelChoice choice, const AbundanceOptions& options) {
  warn_unused(record, {{"model-choice", options.model_choice != "carry" && choice == ModelChoice::settled}},
              "it is for an abundance from several models, on under 60 sightings, without --bootstrap");
  if (choice == ModelChoice::carried)
    note(record,
         "With so few sightings the choice of model is uncertain, and the intervals of abundance allow for "
         "that.");
}

void add_bootstrap(Result& result, const Bootstrap& resampling) {
  // result.json has the bootstrap's covariance last.
  std::stable_partition(result.covariances.begin(), result.covariances.end(),
                        [](const Covariance& one) { return one.name != "abundance"; });
  const auto& [replicates, failed, few_lines] = resampling;
  if (!few_lines.empty())
    warn(result, "few-lines",
         "There are under 6 lines in {}. Resampling so few cannot reach beyond the rates that they happen to "
         "have, so the intervals are too narrow. Leave out --bootstrap.",
         list_in_words(few_lines));
  check_replicates(result, replicates, "--bootstrap");
  add(result, point({"replicates"}, static_cast<double>(replicates)));
  add(result, point({"failed_replicates"}, static_cast<double>(failed)));
  if (failed > 0)
    warn(result, "failed-replicates",
         "{} of {} bootstrap replicates had too few sightings or did not converge, and were left out. The "
         "interval may be too narrow.",
         failed, replicates);
  note(result, "Intervals are percentiles of {}; {} failed.", count_of(replicates, "bootstrap replicate"),
       failed == 0 ? "none" : std::to_string(failed));
}

}  // namespace

void add_rows(Result& result, const Data& data, const Fit& fit, const AbundanceOptions& options) {
  add_survey_rows(result, data.survey);
  warn_of_models(result, options.key, options.min_shape, fit.curves.failures);
  warn_of_options(result, data.survey, options);
  result = on_top_of(result, compared_models(data, fit));
  describe_choice(result, fit.choice, options);
  hand_on(result, fit.size_regression);
  if (fit.dispersion) add(result, *fit.dispersion);
  add(result, fit.tallies);
  if (fit.resampling) add_bootstrap(result, *fit.resampling);
}

}  // namespace iruka::internal::abundance
