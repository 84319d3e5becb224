#include "models/distance/bayes/quantities.hpp"

#include <map>

#include "models/distance/density/horvitz_thompson.hpp"
#include "models/distance/school_size/model.hpp"
#include "numerics/parallel/parallel.hpp"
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

// The share of some sightings that each profile has.
using Mixture = std::map<Index, double>;

Mixture mixture_of(const Profiles& profiles, const std::vector<Index>& sightings) {
  Mixture mixture;
  for (const Index i : sightings) mixture[profiles.of_row[i]] += 1.0 / static_cast<double>(sightings.size());
  return mixture;
}

// For each draw: the school size, then the mean of 1 / w over each set of sightings.
Matrix detection_draws(const Chains& chains, const std::vector<Level>& sets, const ChainPlan& plan) {
  const DetectionData& data = chains.kernel.detection().data();
  std::vector<Mixture> mixtures;
  for (const Level& set : sets) mixtures.push_back(mixture_of(data.profiles, set.sightings));
  Matrix values(plan.draws(), 1 + std::ssize(sets));
  parallel_runs(values.rows(), 500, plan.run, "", [&](Index from, Index to) {
    DetectionKernel kernel = chains.kernel.detection();
    Vector at;
    for (Index draw = from; draw < to; ++draw) {
      at = chains.posterior.draws.row(draw);
      kernel.integrate(at);
      values(draw, 0) = chains.kernel.sizes() ? size_on_line<double>(span_of(at).subspan(kernel.size())) : 1;
      for (Index s = 0; s < std::ssize(sets); ++s) {
        double mean = 0;
        for (const auto& [profile, share] : mixtures[s]) mean += share / kernel.half_width(profile);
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

// Adds the half-widths and the school size. Returns s mean(1 / w), a column for each block.
Matrix add_detection_draws(Quantities& all, const Survey& survey, const Chains& chains,
                           const ChainPlan& plan) {
  std::vector<Level> sets = covariate_levels(survey.covariates, chains.formula.columns(), survey.own_count());
  sets.insert(sets.begin(), all_sightings(survey.reported_count()));
  const Index widths = std::ssize(sets);
  for (Level& block : block_sightings(survey)) sets.push_back(std::move(block));
  const Matrix draws = detection_draws(chains, sets, plan);
  for (Index s = 0; s < widths; ++s) {
    const Quantity width =
        all.posterior.add({{"esw", sets[s].labels}, draws.col(1 + s).cwiseInverse(), survey.units.distance});
    if (s == 0) all.half_width = width;
  }
  if (chains.kernel.sizes()) all.posterior.add({{"school_size"}, draws.col(0)});
  return draws.rightCols(std::ssize(survey.blocks)).array().colwise() * draws.col(0).array();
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
  // The blocks are nearly linear in the terms, so a few more directions hold the rest.
  const Index own = std::min(rest.cols(), terms + 2);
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
