#include "models/distance/bayes/page.hpp"

#include <numbers>

#include "models/distance/detection/survey_page.hpp"
#include "models/management/removals/removals.hpp"
#include "numerics/special/quantile.hpp"
#include "stage/lookup/lookup.hpp"
#include "stage/rows/posterior_rows.hpp"

namespace iruka::internal::bayes {
namespace {

// The paper's Figure 3.
Panel detection_panel(const Survey& survey, const BayesFit& fit, const Level& level) {
  const DetectionModel& model = fit.model.detection();
  const std::vector<Index> sightings = some_of(level.sightings, 20);
  const std::vector<Index> draws = some_of(all_sightings(fit.posterior.draws.rows()).sightings, 200);
  const std::vector<double> x = curve_distances(survey);
  Matrix curves(std::ssize(draws), std::ssize(x));
  for (Index d = 0; d < curves.rows(); ++d)
    curves.row(d) = to_vector(mean_curve(survey, model, fit.posterior.draws.row(draws[d]), sightings));
  const auto percentile = [&](double share) {
    std::vector<double> values;
    for (Index k = 0; k < curves.cols(); ++k)
      values.push_back(quantile({curves.col(k).data(), draws.size()}, share));
    return values;
  };
  Panel panel = distance_panel(survey, level, percentile(0.5));
  panel.layers.push_back(band_layer(x, percentile(0.025), percentile(0.975), "95% interval"));
  panel.layers.push_back(line_layer(x, percentile(0.5), "Posterior"));
  panel.layers.push_back(line_layer(x, mean_curve(survey, model, fit.model.prior_mean(), sightings), "Prior",
                                    1, Layer::Stroke::dashed));
  return panel;
}

// The paper's Figure 4.
Panel prior_panel(const Result& result, const Coefficients& prior, Index j) {
  const Layer posterior =
      density_histogram(find_draws(result, {"coefficient", {{"term", prior.terms[j]}}})->values, "Posterior");
  const double sd = std::sqrt(prior.covariance(j, j));
  // Wide enough for the prior, unless that would squeeze the posterior to a line.
  const double reach = 2 * (posterior.x.back() - posterior.x.front());
  const double from = std::clamp(prior.mean[j] - 3 * sd, posterior.x.front() - reach, posterior.x.front());
  const double to = std::clamp(prior.mean[j] + 3 * sd, posterior.x.back(), posterior.x.back() + reach);
  Layer curve = line_layer(evenly_spaced(from, to, 60), {}, "Prior", 1, Layer::Stroke::dashed);
  for (const double x : curve.x)
    curve.y.push_back(std::exp(-square((x - prior.mean[j]) / sd) / 2) /
                      (sd * std::sqrt(2 * std::numbers::pi)));
  return {.x = {.title = prior.terms[j]},
          .y = {.title = "Probability density", .from = 0},
          .layers = {posterior, curve}};
}

Listing learning_table(const Result& result, const Names& terms) {
  Listing listing{"What the data added to the prior", {"Term", "Prior", "Posterior", "Variance removed"}};
  for (const std::string& term : terms) {
    const Labels label{{"term", term}};
    listing.rows.push_back({term, with_interval(result.at("prior", label)),
                            with_interval(result.at("coefficient", label)),
                            percent(value_of(result, "learned", label))});
  }
  return listing;
}

// Those of the blocks that the total adds.
std::string latest_years(const Survey& survey) {
  Names years;
  const Total total = survey.totals().back();
  for (const Index b : total.blocks) years.push_back(survey.blocks[b].year);
  years = sorted_distinct(std::move(years));
  return years.size() == 1 ? years[0] : years.front() + " to " + years.back();
}

std::string methods(const BayesSurvey& shared, const BayesFit& fit) {
  const BayesOptions& options = shared.options;
  std::string words = fmt::format(
      "{} We fitted the hierarchical model of Kanaji et al. (2023), with {} and {}.",
      survey_methods(shared.survey), curve_in_words(fit.model.detection().form(), fit.formula),
      fit.given.name.empty() ? "weak priors" : "multivariate normal priors from " + fit.given.name);
  if (contains(fit.prior.terms, "size:(Intercept)")) {
    words += fmt::format(" School size less one was negative binomial, {}.",
                         contains(fit.prior.terms, "size:g")
                             ? "regressed on the probability of detection and predicted on the track line"
                             : "with a constant mean");
  }
  if (!shared.survey.blocks.empty()) {
    words += fmt::format(
        " Counts on lines were {}, with normally distributed log rates among blocks, whose SD had the prior "
        "{}.",
        options.counts == "poisson" ? "Poisson"
        : options.counts == "negbin"
            ? "negative binomial (log dispersion normal with SD 2)"
            : "negative binomial (the CV of density between lines exponential with mean 1)",
        options.block_sd);
  }
  return fmt::format(
      "{} Detection and size were sampled by the no-U-turn sampler, and encounter rates by slice sampling. "
      "{}",
      words, sampling_methods(shared.plan));
}

}  // namespace

void present_bayes(Result& result, const BayesSurvey& shared, const BayesFit& fit, const std::string& group) {
  const Survey& survey = shared.survey;
  Page& page = result.page;
  page.title = "Bayesian abundance";
  page.methods = methods(shared, fit);
  page.headline =
      fmt::format("The effective half-width is {}.", in_words(result.at("esw"), survey.units.distance));
  Figure detection{
      "detection", "Detection function",
      "The distances, the posterior median with its 95% interval, and the curve at the prior's mean."};
  for (const Level& level : drawn_levels(survey, fit.formula))
    detection.panels.push_back(detection_panel(survey, fit, level));
  page.figures.push_back(std::move(detection));
  present_abundance(result, survey);
  const Labels total = survey.blocks.empty() ? Labels() : survey.totals().back().labels;
  if (survey.has_area) present_pbr(result, total, shared.options, group, latest_years(survey));
  add_highlight(result, "Effective half-width", "esw");

  Figure priors{"prior-posterior", "Prior and posterior",
                "Where the two coincide, the answer rests on the prior and not on these sightings."};
  for (Index j = 0; j < std::min<Index>(fit.prior.mean.size(), 12); ++j)
    priors.panels.push_back(prior_panel(result, fit.prior, j));
  page.figures.push_back(std::move(priors));
  add_listing(
      result,
      fmt::format("Detection and schools ({})", model_name(fit.model.detection().form().code(), fit.formula)),
      {{"Effective half-width", "esw"},
       {"School size", "school_size"},
       {"SD between blocks", "block_sd"},
       {"Dispersion of counts", "count_dispersion"}},
      Shown::in_summary);
  page.listings.push_back(learning_table(result, fit.prior.terms));
  add_wide_listing(result, "Each block",
                   {{"Sightings", "sightings"}, {"Encounter rate", "encounter_rate"}, {"PBR", "pbr"}});
  add_listing(result, "Predictive fit",
              {{"WAIC", "waic"}, {"LOO", "loo"}, {"Observations with Pareto k over 0.7", "influential"}},
              Shown::in_report);
  show_sampling(result, {{"Total abundance", "abundance", total}, {"Effective half-width", "esw"}});
}

Figure comparison_figure(const Result& result, const Labels& total) {
  std::vector<Estimate> rows;
  for (const Estimate& row : result.estimates) {
    const std::string model = label_of(row.labels, "model");
    if (row.quantity != "abundance" || model.empty() || row.labels.size() != total.size() + 1 ||
        !has_labels(row.labels, total))
      continue;
    rows.push_back(row);
    rows.back().labels = {{"model", model}};
  }
  return {"models",
          "Abundance under each model",
          "Medians and 95% intervals, the best model by LOO first.",
          {interval_panel(pointers_to(rows), "Total abundance (animals)")}};
}

}  // namespace iruka::internal::bayes
