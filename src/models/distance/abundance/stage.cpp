#include "stage/options/stage.hpp"

#include "iruka/abundance.hpp"
#include "models/distance/abundance/bootstrap.hpp"
#include "models/distance/density/encounter_model.hpp"
#include "models/distance/density/horvitz_thompson.hpp"
#include "models/distance/density/size_model.hpp"
#include "models/distance/detection/goodness_of_fit.hpp"
#include "models/distance/detection/model_choice.hpp"
#include "models/distance/detection/survey_page.hpp"
#include "models/distance/survey/read_survey.hpp"
#include "stage/rows/listing.hpp"

namespace iruka::internal::abundance {
namespace {

Result model_rows(const Survey& survey, const DetectionFit& fit, const AbundanceOptions& options,
                  const TrackLine& track_line) {
  Result result{.warnings = fit.warnings};
  add(result, point({"aic"}, fit.aic()));
  add(result, point({"log_likelihood"}, fit.log_likelihood));
  add(result, point({"parameters"}, static_cast<double>(fit.curve.model.size())));
  add_coefficients(result, "detection", fit.coefficients);
  add_shared_errors(result, coefficient_keys(fit.coefficients.terms), fit.coefficient_errors());
  add_fact(result, "key", fit.curve.model.form().code());
  add_fact(result, "scale", fit.formula.text);
  add_mean_detection(result, survey, fit.detections, fit.formula.columns());
  const std::vector<double> quantiles = fitted_quantiles(fit);
  add_goodness_of_fit(result, survey, fit, quantiles, survey.edges);
  add_abundance(result, survey, fit.detections, options.variance, track_line);
  result.page.figures.push_back(detection_figure(survey, fit));
  if (!quantiles.empty()) result.page.figures.push_back(quantile_figure(quantiles));
  return result;
}

// The size regression, from which `bayes` makes a prior.
void add_size_regression(Result& result, const Survey& survey, const DetectionFit& fit) {
  if (!survey.has_sizes) return;
  Vector g(survey.count());
  for (Index i = 0; i < g.size(); ++i)
    g[i] = fit.curve.model.curve(fit.curve.optimum.at, fit.data->profiles.of_row[i], fit.data->x[i]);
  add_coefficients(result, "size", fit_sizes(survey, g));
}

// The sightings of each block under each set of conditions, by which `correct` weights g(0).
void add_tallies(Result& result, const Survey& survey, const Names& columns) {
  if (survey.blocks.empty() || columns.empty()) return;
  const std::vector<Level> levels = covariate_levels(survey.covariates, columns, survey.count(), 100);
  if (levels.empty()) refuse("--tally has more than 100 sets of values. Group them into classes.");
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
        add(result, point({"tally", own + level.labels}, counts[b]));
    }
  }
}

void present(Result& result, const Survey& survey, const DetectionFit& fit, const AbundanceOptions& options) {
  Page& page = result.page;
  std::vector<Listing> comparison = std::exchange(page.listings, {});
  page.title = survey.blocks.empty() ? "Detection function" : "Abundance";
  page.headline =
      fmt::format("Within the strip, the chance of detection is {}.", in_words(result.at("p_detect")));
  present_abundance(result, survey);
  add_highlight(result, "Detection probability", "p_detect");
  add_listing(result, fmt::format("Detection ({})", fit.name()),
              {{"Probability in the strip", "p_detect"},
               {"Effective half-width", "esw"},
               {"Cramér–von Mises", "cramer_von_mises"},
               {"Chi-square", "chi_square"},
               {"AIC", "aic"}},
              Shown::in_summary);
  page.listings.insert(page.listings.end(), comparison.begin(), comparison.end());
  add_wide_listing(result, "Each stratum",
                   {{"Sightings", "sightings"},
                    {"Effort", "effort"},
                    {"Encounter rate", "encounter_rate"},
                    {"School size", "school_size"},
                    {"Schools", "schools"},
                    {"Density", "density"}});
  add_listing(result, "Coefficients", {{"", "coefficient"}}, Shown::in_report);

  page.methods = fmt::format(
      "{} We fitted {} to the {}distances by maximum likelihood (Buckland et al. 2001; Marques and Buckland "
      "2003).{}",
      survey_methods(survey), fit.in_words(), survey.binned ? "binned " : "", page.methods);
  if (survey.blocks.empty()) return;
  page.methods +=
      options.bootstrap == 0
          ? " " + variance_methods(options.variance)
          : fmt::format(
                " Abundance is a Horvitz–Thompson sum over the sightings. Its interval is from {} resamples "
                "of the lines within strata, with the model refitted and chosen anew in each.",
                options.bootstrap);
  if (options.g0.empty()) page.methods += " Detection on the track line was taken to be certain.";
}

void check_options(Result& result, const Survey& survey, const AbundanceOptions& options) {
  warn_unused(result, {{"variance", options.variance != "R2" && !survey.has_replicate_lines()}},
              "no stratum has two lines");
  if (survey.blocks.empty())
    warn_unused(result, {{"g0", !options.g0.empty()}, {"tally", !options.tally.empty()}},
                survey.name + " has no lines");
}

Result choose_by_aic(const Survey& survey, const std::vector<DetectionFit>& fits,
                     const AbundanceOptions& options, const TrackLine& track_line) {
  NamedResults models;
  Vector aics(fits.size());
  for (const DetectionFit& fit : fits) {
    aics[std::ssize(models)] = fit.aic();
    models.emplace_back(fit.name(), model_rows(survey, fit, options, track_line));
  }
  const Labels total = survey.blocks.empty() ? Labels() : survey.totals().back().labels;
  // Each replicate of a bootstrap chooses again.
  const bool uncertain = fits.size() > 1 && survey.count() < enough_sightings && !survey.blocks.empty() &&
                         options.bootstrap == 0;
  const NamedResults rivals = uncertain ? models : NamedResults();
  Result chosen =
      choose_model(std::move(models), {{"aic"}, "AIC"},
                   {{{"p_detect"}, "Detection probability"}, {{"abundance", total}, "Abundance"}});
  const bool carried = options.model_choice == "carry";
  warn_unused(chosen, {{"model-choice", !carried && !uncertain}},
              "it is for an abundance from several models, on under 60 sightings, without --bootstrap");
  if (!carried || !uncertain) return chosen;
  carry_model_choice(chosen, rivals, aics, survey);
  note(chosen,
       "With so few sightings the choice of model is uncertain, and the intervals of abundance allow for "
       "that.");
  chosen.page.methods +=
      " The variance of log abundance was the larger of that model's and the mean, by Akaike weights, of "
      "each model's "
      "variance and squared difference from it (Buckland et al. 1997).";
  return chosen;
}

void analyse_tables(const AbundanceOptions& options, const SurveyTables& tables, Result& result) {
  const std::vector<Formula> formulas = parse_formulas(options.scale, {"1"});
  SurveyRequest request{formulas, options.left, options.bins};
  for (const std::string& column : options.tally)
    request.formulas.push_back({.variables = {{column, Variable::Transform::factor}}});
  const Survey survey = read_survey(tables, options, request, result);
  refuse_undetected(tables.sightings, survey);
  refuse_other_platform(tables.sightings, survey, options);
  const TrackLine track_line = read_track_line(options, tables.group, result);
  stop_if_checking(options, result);
  const std::vector<DetectionFit> fits =
      fit_detection(survey, options.key, formulas, options.adjust, options.min_shape, result);

  check_options(result, survey, options);
  result = on_top_of(result, choose_by_aic(survey, fits, options, track_line));
  const DetectionFit& chosen = *std::min_element(
      fits.begin(), fits.end(), [](const auto& a, const auto& b) { return a.aic() < b.aic(); });
  add_size_regression(result, survey, chosen);
  if (const std::optional<Estimate> dispersion = dispersion_test(survey)) add(result, *dispersion);
  add_tallies(result, survey, options.tally);
  if (options.bootstrap > 0) add_bootstrap(result, survey, fits, track_line, options.bootstrap, options);
  present(result, survey, chosen, options);
}

Result analyse(const AbundanceOptions& options) {
  Result result = analyse_survey(
      options, [&](const SurveyTables& tables, Result& one) { analyse_tables(options, tables, one); });
  if (options.key.empty()) Record(result).settle("key", Names{"hn", "hr"});
  if (options.scale.empty()) Record(result).settle("scale", "1");
  if (options.adjust.empty()) Record(result).settle("adjust", "none");
  return result;
}

void declare(OptionSet& set, AbundanceOptions& options) {
  declare_survey(set, options, {"hn", "hr", "unif"});
  set.add("left", &options.left, "X", "Drop sightings nearer than X").within(not_negative);
  set.add("bins", &options.bins, "0,A,B", "Fit to the intervals between these edges").within(not_negative);
  set.add("adjust", &options.adjust, "SERIES",
          "Adjustment terms: cos, herm or poly, chosen by AIC or given as in cos:2,3")
      .checked_by(parse_adjustment);
  declare_min_shape(set, options.min_shape);
  declare_variance(set, options.variance);
  set.add("model-choice", &options.model_choice, "HOW",
          "Whether, under 60 sightings, intervals allow for the choice of model")
      .one_of({"carry", "ignore"});
  set.add("bootstrap", &options.bootstrap, "N", "Take intervals from N resamples of the lines")
      .within(whole_from(0, max_draws));
  declare_track_line(set, options);
  set.add("tally", &options.tally, "COLUMN",
          "Count each stratum's sightings by this column, for iruka correct")
      .comma_separated();
  declare_table(set, options);
}

constexpr StageOf<AbundanceOptions> stage{
    "abundance",
    "Line-transect abundance by maximum likelihood",
    "iruka example first-survey\n  iruka abundance first-survey/simulated-sightings.csv --truncation 2.5 "
    "--out results",
    declare,
    analyse,
    "draws.csv detection goodness-of-fit abundance density"};

}  // namespace

Stage declaration() { return stage.erased(); }

}  // namespace iruka::internal::abundance

iruka::Result iruka::abundance(const AbundanceOptions& options) {
  return internal::abundance::stage(options);
}
