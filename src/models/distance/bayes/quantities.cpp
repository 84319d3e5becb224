#include "models/distance/bayes/quantities.hpp"

#include "models/distance/bayes/detection_draws.hpp"
#include "models/distance/density/horvitz_thompson.hpp"
#include "numerics/random/random.hpp"
#include "numerics/special/special.hpp"
#include "stage/uncertainty/intervals.hpp"

namespace iruka::internal::bayes {
namespace {

// Returns the draws, a column for each.
Matrix add_coefficient_draws(Quantities& all, const Chains& chains) {
  const LinearMap own = to_own_terms(chains.kernel.detection(), chains.kernel.size());
  Matrix draws = product(chains.posterior.draws, own.map.transpose()).rowwise() + own.shift.transpose();
  for (Index j = 0; j < draws.cols(); ++j)
    all.coefficients.push_back(
        all.posterior.add({{"coefficient", {{"term", chains.prior.terms[j]}}}, draws.col(j)}));
  all.moments = {chains.prior.terms, draws.colwise().mean(), covariance_of(draws)};
  return draws;
}

// Adds the half-widths and the school size. Returns the animals per unit width of a sighting, for each block.
Matrix add_detection_draws(Quantities& all, const Survey& survey, const Chains& chains,
                           const ChainPlan& plan) {
  std::vector<Level> sets = covariate_levels(survey.covariates, chains.formula.columns(), survey.own_count());
  sets.insert(sets.begin(), all_sightings(survey.reported_count()));
  DetectionDraws draws = detection_draws(survey, chains, sets, plan);
  for (Index s = 0; s < std::ssize(sets); ++s) {
    const Quantity width =
        all.posterior.add({{"esw", sets[s].labels}, draws.half_widths.col(s), survey.units.distance});
    if (s == 0) all.half_width = width;
  }
  if (chains.kernel.sizes()) all.school_size = all.posterior.add({{"school_size"}, draws.school_size});
  return std::move(draws.per_sighting);
}

Vector track_line_draws(const TrackLine& track_line, const ChainPlan& plan) {
  Random random(plan.run.seed, Stream::track_line);
  Vector g0 = Vector::Constant(plan.draws(), track_line.g0);
  if (track_line.cv == 0) return g0;
  for (double& value : g0) value *= std::exp(std::sqrt(log_variance(track_line.cv)) * random.normal());
  return g0;
}

// N_j = A_j exp(b_j) s mean(1 / w) / (2 g(0)) (Kanaji et al. 2023, eq. 4).
void add_area_draws(Quantities& all, const Data& data, const EncounterDraws& encounters,
                    const Matrix& per_sighting, const ChainPlan& plan) {
  const Survey& survey = data.survey;
  const Units& units = survey.units;
  const Matrix rates = encounters.log_rates.array().exp();
  const Matrix densities = rates.cwiseProduct(per_sighting).array().colwise() /
                           (2 * units.strip_in_area() * track_line_draws(data.track_line, plan).array());
  for (const Total& sum : survey.blocks_and_totals()) {
    Vector sightings = Vector::Zero(rates.rows());
    Vector animals = sightings;
    double effort = 0;
    double area = 0;
    for (const Index b : sum.blocks) {
      const Block& block = survey.blocks[b];
      sightings += block.effort * rates.col(b);
      const double counted_area = survey.weight_in(sum.blocks, b) * density_area(survey, block);
      animals += counted_area * densities.col(b);
      effort += block.effort;
      area += counted_area;
    }
    AreaQuantities& own = all.areas.emplace_back();
    own.encounter_rate =
        all.posterior.add({{"encounter_rate", sum.labels}, sightings / effort, per(units.effort)});
    own.animals = survey.has_area
                      ? all.posterior.add({{"abundance", sum.labels}, std::move(animals)})
                      : all.posterior.add({{"density", sum.labels}, animals / area, per(units.area)});
  }
}

// A few lines cannot rule out extreme clustering, nor a few sightings huge schools. Then there is no mean.
void steady_long_tails(Quantities& all) {
  for (const std::shared_ptr<Sampled>& quantity : all.posterior.quantities()) {
    const auto has_it = [&](const AreaQuantities& area) {
      return area.encounter_rate == quantity || area.animals == quantity;
    };
    if (quantity->key.quantity != "school_size" && std::none_of(all.areas.begin(), all.areas.end(), has_it))
      continue;
    if (steady_long_tail(quantity->row, to_list(quantity->draws)) && !all.areas.empty() &&
        has_it(all.areas.back()))
      all.long_tail = true;
  }
}

// A posterior mean moves with the prior's mean by Cov(y, theta) Sigma^-1, so it inherits the prior's errors
// through that map. What is left of the posterior's covariance is this survey's own.
void share_errors(Quantities& all, const Chains& chains, const Matrix& coefficients,
                  const Matrix& per_sighting) {
  const Index terms = coefficients.cols();
  const Index blocks = per_sighting.cols();
  Matrix draws(coefficients.rows(), terms + blocks);
  draws << coefficients, per_sighting.leftCols(blocks).array().log().matrix();
  const Matrix covariance = covariance_of(draws);
  const Matrix precision = generalised_inverse(chains.prior.covariance, 1e-14).matrix;
  const Errors inherited =
      prior_errors(chains.given, chains.prior.terms).through(product(covariance.leftCols(terms), precision));
  const Matrix rest = square_root(covariance - product(inherited.loadings, inherited.loadings.transpose()));
  // The blocks are nearly linear in the terms, so a few more directions hold the rest. Observed sizes add one
  // each.
  const Index own = chains.size.observed ? rest.cols() : std::min(rest.cols(), terms + 2);
  Names sources = inherited.sources;
  for (const std::string& part : error_parts(error_source("detection", {draws.sum()}), own))
    sources.push_back(part);
  Matrix loadings(terms + blocks, std::ssize(sources));
  loadings.leftCols(inherited.loadings.cols()) = inherited.loadings;
  loadings.rightCols(own) = rest.rightCols(own);
  all.term_errors = {sources, loadings.topRows(terms)};
  all.block_errors = {sources, loadings.bottomRows(blocks)};
}

}  // namespace

Quantities quantities_of(const Data& data, const Chains& chains, const EncounterDraws& encounters,
                         Counts counts, const ChainPlan& plan) {
  const Survey& survey = data.survey;
  Quantities all;
  const Matrix coefficients = add_coefficient_draws(all, chains);
  const Matrix per_sighting = add_detection_draws(all, survey, chains, plan);
  if (!survey.blocks.empty()) add_area_draws(all, data, encounters, per_sighting, plan);
  if (survey.blocks.size() > 1) all.posterior.add({{"block_sd"}, encounters.block_sd});
  const bool clustered = encounters.dispersion.size() > 0;
  if (clustered)
    all.posterior.add({{"count_dispersion"}, encounters.dispersion, "", counts != Counts::automatic});
  all.posterior.summarise(plan, chains.posterior.divergences);
  steady_long_tails(all);
  share_errors(all, chains, coefficients, per_sighting.leftCols(survey.has_area ? per_sighting.cols() : 0));
  return all;
}

}  // namespace iruka::internal::bayes
