#include "models/distance/bayes/page.hpp"

#include <numbers>

#include "models/distance/density/page.hpp"
#include "models/distance/detection/mean_curve.hpp"
#include "models/distance/detection/page.hpp"
#include "models/management/removals/page.hpp"
#include "numerics/special/quantile.hpp"
#include "stage/rows/posterior_rows.hpp"
#include "stage/rows/wording.hpp"

namespace iruka::internal::bayes {
namespace {

// The paper's Figure 3.
Panel detection_panel(const Survey& survey, const Chains& chains, const Level& level) {
  const DetectionKernel& kernel = chains.kernel.detection();
  const std::vector<Index> sightings = some_of(level.sightings, 20);
  const std::vector<Index> draws = some_of(all_sightings(chains.posterior.draws.rows()).sightings, 200);
  const std::vector<double> x = curve_distances(survey);
  Matrix curves(std::ssize(draws), std::ssize(x));
  for (Index d = 0; d < curves.rows(); ++d)
    curves.row(d) = to_vector(mean_curve(survey, kernel, chains.posterior.draws.row(draws[d]), sightings));
  const auto percentile = [&](double share) {
    std::vector<double> values;
    for (Index k = 0; k < curves.cols(); ++k)
      values.push_back(quantile({curves.col(k).data(), draws.size()}, share));
    return values;
  };
  Panel panel = distance_panel(survey, level, percentile(0.5));
  panel.layers.push_back(band_layer(x, percentile(0.025), percentile(0.975), "95% interval"));
  panel.layers.push_back(line_layer(x, percentile(0.5), "Posterior"));
  panel.layers.push_back(line_layer(x, mean_curve(survey, kernel, chains.kernel.prior_mean(), sightings),
                                    "Prior", 1, Layer::Stroke::dashed));
  return panel;
}

// The paper's Figure 4.
Panel prior_panel(const Sampled& coefficient, const Coefficients& prior, Index j) {
  const Layer posterior = density_histogram(span_of(coefficient.draws), "Posterior");
  const double sd = std::sqrt(prior.covariance(j, j));
  // Wide enough for the prior, unless that would squeeze the posterior to a line.
  const double reach = 2 * (posterior.x.back() - posterior.x.front());
  const double from = std::clamp(prior.mean[j] - 3 * sd, posterior.x.front() - reach, posterior.x.front());
  const double to = std::clamp(prior.mean[j] + 3 * sd, posterior.x.back(), posterior.x.back() + reach);
  Layer curve = line_layer(evenly_spaced(from, to, 60), {}, "Prior", 1, Layer::Stroke::dashed);
  for (const double x : curve.x)
    curve.y.push_back(std::exp(-square((x - prior.mean[j]) / sd) / 2) /
                      (sd * std::sqrt(2 * std::numbers::pi)));
  return {.x = {.title = term_in_words(prior.terms[j])},
          .y = {.title = "Probability density", .from = 0},
          .layers = {posterior, curve}};
}

Listing learning_table(const Candidate& model) {
  Listing listing{"What the data added to the prior", {"Term", "Prior", "Posterior", "Variance removed"}};
  listing.diagnostic = true;
  const Names& terms = model.chains.prior.terms;
  for (std::size_t j = 0; j < terms.size(); ++j) {
    listing.rows.push_back({term_in_words(terms[j]), with_interval(model.learning.priors[j]),
                            with_interval(model.quantities.coefficients[j]->row),
                            percent(model.learning.variance_removed[j])});
  }
  return listing;
}

std::string methods(const Survey& survey, const Chains& chains, const BayesOptions& options) {
  std::string words = fmt::format(
      "{} We fitted the hierarchical model of Kanaji et al. (2023), with {} and {}.", survey_methods(survey),
      curve_in_words(chains.form(), chains.formula),
      chains.given.name.empty() ? "weak priors" : "multivariate normal priors from " + chains.given.name);
  if (chains.size.observed) {
    words +=
        " Each sighting counted with its observed school size, whose sampling error was carried through.";
  } else if (contains(chains.prior.terms, "size:(Intercept)")) {
    words += fmt::format(" School size less one was negative binomial, {}.",
                         contains(chains.prior.terms, "size:g")
                             ? "regressed on the probability of detection and predicted on the track line"
                             : "with a constant mean");
  }
  if (!survey.blocks.empty()) {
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
      "{} Detection and size were sampled by Hamiltonian Monte Carlo, and encounter rates by slice sampling. "
      "{}",
      words, sampling_methods(ChainPlan(options, options)));
}

Figure posterior_figure(const Survey& survey, const Chains& chains) {
  Figure figure{
      "detection", "Detection function",
      "The distances, the posterior median with its 95% interval, and the curve at the prior's mean."};
  for (const Level& level : drawn_levels(survey, chains.formula))
    figure.panels.push_back(detection_panel(survey, chains, level));
  return figure;
}

Figure prior_figure(const Candidate& model) {
  Figure figure{"prior-posterior", "Prior and posterior",
                "Where the two coincide, the answer rests on the prior and not on these sightings."};
  const std::vector<Quantity>& coefficients = model.quantities.coefficients;
  for (Index j = 0; j < std::min<Index>(std::ssize(coefficients), 12); ++j)
    figure.panels.push_back(prior_panel(*coefficients[j], model.chains.prior, j));
  return figure;
}

Figure comparison_figure(const Fit& fit) {
  std::vector<Estimate> rows;
  for (const Index m : fit.ranking) {
    const Candidate& model = fit.candidates[m];
    rows.push_back(model.quantities.areas.back().animals->row);
    rows.back().labels = {{"model", model_in_words(model.name)}};
  }
  return {"models",
          "Abundance under each model",
          "Medians and 95% intervals, the best model by LOO first.",
          {interval_panel(pointers_to(rows), "Total abundance (animals)")}};
}

void add_tables(Result& result, const Candidate& model) {
  const Chains& chains = model.chains;
  add_listing(result,
              "Detection and schools: " + model_in_words(model_name(chains.form().code(), chains.formula)),
              {{"Effective half-width", "esw"},
               {"School size", "school_size"},
               {"SD between blocks", "block_sd"},
               {"Dispersion of counts", "count_dispersion"}},
              Shown::in_summary_as_diagnostic);
  result.page.listings.push_back(learning_table(model));
  add_wide_listing(result, "Each block",
                   {{"Sightings", "sightings"}, {"Encounter rate", "encounter_rate"}, {"PBR", "pbr"}});
  add_listing(result, "Predictive fit",
              {{"Cramér–von Mises", "cramer_von_mises"},
               {"Chi-square", "chi_square"},
               {"WAIC", "waic"},
               {"LOO", "loo"},
               {"Observations with Pareto k over 0.7", "influential"}},
              Shown::as_diagnostic);
}

}  // namespace

void add_page(Result& result, const Data& data, const Fit& fit, const BayesOptions& options) {
  const Candidate& model = fit.best();
  const Survey& survey = data.survey;
  const Labels total = survey.total_labels();
  Page& page = result.page;
  page.title = "Bayesian abundance";
  page.methods = methods(survey, model.chains, options);
  page.headline = fmt::format("The effective half-width is {}.",
                              in_words(model.quantities.half_width->row, survey.units.distance));
  page.figures.push_back(posterior_figure(survey, model.chains));
  std::vector<const Estimate*> rows;
  for (const AreaQuantities& area : model.quantities.areas) rows.push_back(&area.animals->row);
  present_abundance(result, survey, std::move(rows));
  if (survey.has_area) present_pbr(result, model.limits.back(), options);
  if (survey.has_area && fit.candidates.size() > 1)
    page.figures.push_back(as_diagnostic(comparison_figure(fit)));
  add_highlight(result, "Effective half-width", "esw");
  page.figures.push_back(as_diagnostic(prior_figure(model)));
  add_tables(result, model);
  show_sampling(result, {{"Total abundance", "abundance", total}, {"Effective half-width", "esw"}});
}

}  // namespace iruka::internal::bayes
