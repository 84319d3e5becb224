#include "models/distance/bayes/fit.hpp"

#include <map>

#include "models/distance/density/horvitz_thompson.hpp"
#include "models/management/removals/removals.hpp"
#include "numerics/parallel/parallel.hpp"
#include "numerics/random/random.hpp"
#include "numerics/special/special.hpp"
#include "stage/rows/posterior_rows.hpp"
#include "stage/uncertainty/intervals.hpp"

namespace iruka::internal::bayes {
namespace {

std::optional<SizeModel> choose_size_model(const Survey& survey, const BayesOptions& options,
                                           const Prior& prior, Result& result) {
  if (!survey.has_sizes) return std::nullopt;
  const bool informed = !prior.size.terms.empty();
  if (!informed && std::all_of(survey.sightings.begin(), survey.sightings.begin() + survey.own_count(),
                               [](const Sighting& one) { return one.size == 1; })) {
    note(result, "Every school is of one animal, so school size is taken to be 1.");
    return std::nullopt;
  }
  return SizeModel(survey, options.size.empty() ? prior.name.empty() || prior.has("size:g")
                                                : options.size == "regression");
}

// The share of some sightings that each profile has.
using Mixture = std::map<Index, double>;

Mixture mixture_of(const Profiles& profiles, const std::vector<Index>& sightings) {
  Mixture mixture;
  for (const Index i : sightings) mixture[profiles.of_row[i]] += 1.0 / static_cast<double>(sightings.size());
  return mixture;
}

// For each draw: the school size, then the mean of 1 / w over each set of sightings.
Matrix detection_draws(const BayesSurvey& shared, const BayesFit& fit, const std::vector<Level>& sets) {
  const DetectionData& data = fit.model.detection().data();
  std::vector<Mixture> mixtures;
  for (const Level& set : sets) mixtures.push_back(mixture_of(data.profiles, set.sightings));
  Matrix values(shared.plan.draws(), 1 + std::ssize(sets));
  parallel_runs(values.rows(), 500, shared.plan.run, "", [&](Index from, Index to) {
    DetectionModel model = fit.model.detection();
    Vector at;
    for (Index draw = from; draw < to; ++draw) {
      at = fit.posterior.draws.row(draw);
      model.integrate(at);
      values(draw, 0) = fit.model.school_size(at);
      for (Index s = 0; s < std::ssize(sets); ++s) {
        double mean = 0;
        for (const auto& [profile, share] : mixtures[s]) mean += share / model.half_width(profile);
        values(draw, 1 + s) = mean / data.width;
      }
    }
  });
  return values;
}

// The sightings of each block; one that has none takes the whole survey's.
std::vector<Level> block_sightings(const Survey& survey) {
  std::vector<Level> blocks(survey.blocks.size());
  const Index own = survey.own_count();
  for (Index i = 0; i < own && !blocks.empty(); ++i)
    blocks[survey.lines[survey.sightings[i].line].block].sightings.push_back(i);
  for (Level& block : blocks) {
    if (block.sightings.empty()) block = all_sightings(own);
  }
  return blocks;
}

Vector track_line_draws(const BayesSurvey& shared) {
  Random random(shared.plan.run.seed, Stream::track_line);
  Vector g0 = Vector::Constant(shared.plan.draws(), shared.track_line.g0);
  if (shared.track_line.cv == 0) return g0;
  for (double& value : g0) value *= std::exp(std::sqrt(log_variance(shared.track_line.cv)) * random.normal());
  return g0;
}

// N_j = A_j exp(b_j) s mean(1 / w) / 2 (eq. 4). `per_sighting` is s mean(1 / w), for each block.
void add_block_draws(const BayesSurvey& shared, const Matrix& per_sighting,
                     std::vector<Sampled>& quantities) {
  const Survey& survey = shared.survey;
  const Units& units = survey.units;
  const Matrix rates = shared.encounters.log_rates.array().exp();
  const Matrix densities = rates.cwiseProduct(per_sighting).array().colwise() /
                           (2 * units.strip_in_area() * track_line_draws(shared).array());
  std::vector<Total> sums;
  for (Index b = 0; b < std::ssize(survey.blocks); ++b) sums.push_back({survey.blocks[b].labels(), {b}});
  for (const Total& total : survey.totals()) sums.push_back(total);

  for (const Total& sum : sums) {
    Vector encounters = Vector::Zero(rates.rows());
    Vector animals = encounters;
    double effort = 0;
    double area = 0;
    for (const Index b : sum.blocks) {
      const Block& block = survey.blocks[b];
      encounters += block.effort * rates.col(b);
      const double counted_area = survey.weight_in(sum.blocks, b) * density_area(survey, block);
      animals += counted_area * densities.col(b);
      effort += block.effort;
      area += counted_area;
    }
    quantities.push_back({{"encounter_rate", sum.labels},
                          encounters / effort,
                          units.effort.empty() ? "" : "per " + units.effort});
    quantities.push_back(survey.has_area ? Sampled{{"abundance", sum.labels}, animals}
                                         : Sampled{{"density", sum.labels},
                                                   animals / area,
                                                   units.area.empty() ? "" : "per " + units.area});
  }
  if (survey.blocks.size() > 1) quantities.push_back({{"block_sd"}, shared.encounters.block_sd});
  if (shared.encounters.dispersion.size() > 0)
    quantities.push_back({{"count_dispersion"},
                          shared.encounters.dispersion,
                          "",
                          parse_counts(shared.options.counts) != Counts::automatic});
}

// A posterior mean moves with the prior's mean by Cov(y, theta) Sigma^-1, so it inherits the prior's errors
// through that map. What is left of the posterior's covariance is this survey's own.
void add_detection_errors(Result& result, const Survey& survey, const BayesFit& fit,
                          const Matrix& coefficients, const Matrix& per_sighting) {
  const Index terms = coefficients.cols();
  const Index blocks = survey.has_area ? per_sighting.cols() : 0;
  Matrix draws(coefficients.rows(), terms + blocks);
  draws << coefficients, per_sighting.leftCols(blocks).array().log().matrix();
  const Matrix covariance = covariance_of(draws);
  const Errors inherited = prior_errors(fit.given, fit.prior.terms)
                               .through(product(covariance.leftCols(terms),
                                                generalised_inverse(fit.prior.covariance, 1e-14).matrix));
  const Matrix rest = square_root(covariance - product(inherited.loadings, inherited.loadings.transpose()));
  // The blocks are nearly linear in the terms, so a few more directions hold the rest.
  const Errors own = Errors::named(error_source("detection", {draws.sum()}),
                                   rest.rightCols(std::min(rest.cols(), terms + 2)));
  for (const Errors* errors : {&inherited, &own}) {
    add_shared_errors(result, coefficient_keys(fit.prior.terms),
                      {errors->sources, errors->loadings.topRows(terms)});
    add_shared_errors(result, survey.block_keys("abundance"),
                      {errors->sources, errors->loadings.bottomRows(blocks)});
  }
}

// (sum l)^2 / sum l^2: the number of equal lines that would average clustering as well.
double effective_lines(const Survey& survey, const Block& block) {
  double squares = 0;
  for (const Index line : block.lines) squares += square(survey.lines[line].effort);
  return square(block.effort) / squares;
}

// A few lines cannot rule out extreme clustering, under which the rate has no mean.
void steady_long_tails(Result& result, const Survey& survey) {
  for (const Draws& draws : result.draws) {
    if (!contains(Names{"encounter_rate", "density", "abundance"}, draws.quantity)) continue;
    const bool long_tail =
        steady_long_tail(result.estimates[index_of(result.estimates, Key(draws))], draws.values);
    if (!long_tail || draws.labels != survey.totals().back().labels) continue;
    warn(result, "long-tail",
         "So few sightings and lines cannot rule out extreme clustering, so the posterior has a long upper "
         "tail and no "
         "useful mean. The median, interval and PBR stand; the CV is that of a log-normal with the same "
         "central 68%.");
  }
}

void add_management_rows(Result& result, const BayesSurvey& shared) {
  const Survey& survey = shared.survey;
  const std::vector<double> counts = survey.counts_by_line();
  for (const Block& block : survey.blocks) {
    add(result, point({"sightings", block.labels()}, to_vector(counts)(block.lines).sum()));
    add(result, point({"effort", block.labels()}, block.effort, survey.units.effort));
    add(result, point({"effective_lines", block.labels()}, effective_lines(survey, block)));
    if (survey.has_area) add(result, point({"area", block.labels()}, block.area, survey.units.area));
  }
  if (!survey.has_area) return;
  for (const Draws& draws : result.draws) {
    if (draws.quantity == "abundance")
      add_pbr(result, draws.labels, minimum_abundance(draws.values), shared.options);
  }
  add_track_line_error(result, survey, shared.track_line);
  add_abundance_covariance(result, survey.block_keys("abundance"));
}

// Records the posterior as a later fit's prior: detection and size, each without the dispersion.
void add_posterior_blocks(Result& result, const Coefficients& posterior, Index detection_terms) {
  const Index size_terms = std::max<Index>(0, posterior.mean.size() - detection_terms - 1);
  const auto first = posterior.terms.begin();
  add_term_covariance(result, "detection", Names(first, first + detection_terms),
                      posterior.covariance.topLeftCorner(detection_terms, detection_terms));
  add_term_covariance(result, "size", Names(first + detection_terms, first + detection_terms + size_terms),
                      posterior.covariance.block(detection_terms, detection_terms, size_terms, size_terms));
}

}  // namespace

BayesFit fit_bayes(const BayesSurvey& shared, const Prior& prior, KeyFunction key, const Formula& formula,
                   Result& result) {
  const Survey& survey = shared.survey;
  const auto data = std::make_shared<const DetectionData>(survey, formula, &prior.detection.terms);
  BayesFit fit{
      formula, prior,
      SightingsModel(DetectionModel(data, {key}), choose_size_model(survey, shared.options, prior, result))};
  if (prior.key == KeyFunction::half_normal && key == KeyFunction::hazard_rate) {
    warn(
        result, "prior-terms",
        "The prior {} is for a half-normal, whose scale means something else in a hazard-rate. Use --key hn.",
        prior.name);
  }
  fit.prior = complete_prior(prior, fit.model.term_names(),
                             data->design.rows(survey.covariates, survey.count()), survey.width, result);
  fit.model.set_prior(fit.prior);
  fit.posterior = sample(fit.model.target(), shared.plan);
  return fit;
}

void add_bayes_rows(Result& result, const BayesSurvey& shared, const BayesFit& fit) {
  const Survey& survey = shared.survey;
  const LinearMap own = to_own_terms(fit.model.detection(), fit.model.size());
  const Matrix coefficients =
      product(fit.posterior.draws, own.map.transpose()).rowwise() + own.shift.transpose();
  std::vector<Sampled> quantities;
  for (Index j = 0; j < coefficients.cols(); ++j)
    quantities.push_back({{"coefficient", {{"term", fit.prior.terms[j]}}}, coefficients.col(j)});

  std::vector<Level> sets = covariate_levels(survey.covariates, fit.formula.columns(), survey.own_count());
  sets.insert(sets.begin(), all_sightings(survey.reported_count()));
  const Index widths = std::ssize(sets);
  for (Level& block : block_sightings(survey)) sets.push_back(std::move(block));
  const Matrix derived = detection_draws(shared, fit, sets);
  for (Index s = 0; s < widths; ++s)
    quantities.push_back({{"esw", sets[s].labels}, derived.col(1 + s).cwiseInverse(), survey.units.distance});
  if (fit.model.size() > fit.model.detection().size())
    quantities.push_back({{"school_size"}, derived.col(0)});
  const Matrix per_sighting =
      derived.rightCols(std::ssize(survey.blocks)).array().colwise() * derived.col(0).array();
  if (!survey.blocks.empty()) add_block_draws(shared, per_sighting, quantities);
  add_posterior(result, std::move(quantities), shared.plan, fit.posterior.divergences);
  if (shared.encounters.dispersion.size() > 0) steady_long_tails(result, survey);
  add_detection_errors(result, survey, fit, coefficients, per_sighting);
  add_management_rows(result, shared);

  const Coefficients posterior{fit.prior.terms, coefficients.colwise().mean(), covariance_of(coefficients)};
  add_posterior_blocks(result, posterior, fit.model.detection().size());
  compare_with_prior(result, fit.given, fit.prior, posterior);
  add_fact(result, "key", fit.model.detection().form().code());
  add_fact(result, "scale", fit.formula.text);
}

}  // namespace iruka::internal::bayes
