#include "models/distance/bayes/detection_draws.hpp"

#include <map>

#include "models/distance/density/horvitz_thompson.hpp"
#include "models/distance/school_size/model.hpp"
#include "numerics/parallel/parallel.hpp"
#include "numerics/random/random.hpp"

namespace iruka::internal::bayes {
namespace {

// The weight of each profile in a mean over some sightings.
using Mixture = std::map<Index, double>;

Mixture mixture_of(const Survey& survey, const Chains& chains, const Level& set, bool times_size) {
  const Profiles& profiles = chains.kernel.detection().data().profiles;
  Mixture mixture;
  for (const Index i : set.sightings)
    mixture[profiles.of_row[i]] +=
        (times_size ? survey.sightings[i].size : 1) / static_cast<double>(set.sightings.size());
  return mixture;
}

// For each draw, each mixture's mean of 1 / w.
Matrix inverse_widths(const Chains& chains, const std::vector<Mixture>& mixtures, const ChainPlan& plan) {
  Matrix values(plan.draws(), std::ssize(mixtures));
  parallel_runs(values.rows(), 500, plan.run, "", [&](Index from, Index to) {
    DetectionKernel kernel = chains.kernel.detection();
    Vector at;
    for (Index draw = from; draw < to; ++draw) {
      at = chains.posterior.draws.row(draw);
      kernel.integrate(at);
      for (Index m = 0; m < values.cols(); ++m) {
        double mean = 0;
        for (const auto& [profile, weight] : mixtures[m]) mean += weight / kernel.half_width(profile);
        values(draw, m) = mean / kernel.data().width;
      }
    }
  });
  return values;
}

std::vector<Level> block_sightings(const Survey& survey) {
  std::vector<Level> blocks(survey.blocks.size());
  const Index own = survey.own_count();
  for (Index i = 0; i < own && !blocks.empty(); ++i)
    blocks[survey.lines[survey.sightings[i].line].block].sightings.push_back(i);
  return blocks;
}

Vector sizes_on_line(const Chains& chains) {
  const Matrix& draws = chains.posterior.draws;
  Vector sizes = Vector::Ones(draws.rows());
  Vector at;
  for (Index draw = 0; draw < draws.rows() && chains.kernel.sizes(); ++draw) {
    at = draws.row(draw).tail(draws.cols() - chains.kernel.detection().size());
    sizes[draw] = size_on_line<double>(span_of(at));
  }
  return sizes;
}

// Of a sample. One value shows no spread, and gets that of an exponential.
double squared_cv(const Vector& values) {
  return values.size() < 2 ? 1 : covariance_of(values)(0, 0) / square(values.mean());
}

// A block's own, steadied by the survey's as if by two more sightings. The limit keeps one huge school from
// widening every other block.
double block_spread(const Vector& values, double of_survey) {
  const auto freedom = static_cast<double>(values.size() - 1);
  return (freedom * squared_cv(values) + 2 * std::min(of_survey, 4.0)) / (freedom + 2);
}

// Other sightings would have had other sizes, so each mean gets a log-normal error. Blocks without a sighting
// share that of the whole survey's mean.
void add_sampling_error(DetectionDraws& draws, const Survey& survey, const Chains& chains,
                        const std::vector<Level>& blocks, const ChainPlan& plan) {
  const Index count = survey.own_count();
  const Vector schools = central_curve(chains).kernel.inverse_half_widths(count);
  const Vector animals = schools.cwiseProduct(to_vector(survey.own_sizes()));
  Random random(plan.run.seed, Stream::sizes);
  const auto error_of = [&](double spread, Index sightings) -> Vector {
    const double sd = std::sqrt(std::log1p(spread / static_cast<double>(sightings)));
    return Vector::NullaryExpr(plan.draws(), [&] { return std::exp(sd * random.normal()); });
  };
  const Vector of_ratio = animals / animals.mean() - schools / schools.mean();
  draws.school_size.array() *= error_of(squared_cv(of_ratio.array() + 1), count).array();
  const double spread = squared_cv(animals);
  const Vector of_whole = error_of(spread, count);
  for (Index b = 0; b < std::ssize(blocks); ++b) {
    const Vector own = animals(blocks[b].sightings);
    const Vector error = own.size() > 0 ? error_of(block_spread(own, spread), own.size()) : of_whole;
    draws.per_sighting.col(b).array() *= error.array();
  }
}

}  // namespace

DetectionDraws detection_draws(const Survey& survey, const Chains& chains, const std::vector<Level>& sets,
                               const ChainPlan& plan) {
  const bool observed = chains.size.observed;
  const std::vector<Level> blocks = block_sightings(survey);
  const Level whole = all_sightings(survey.own_count());
  std::vector<Mixture> mixtures;
  mixtures.reserve(sets.size() + blocks.size() + 2);
  for (const Level& set : sets) mixtures.push_back(mixture_of(survey, chains, set, false));
  for (const Level& block : blocks)
    mixtures.push_back(mixture_of(survey, chains, block.sightings.empty() ? whole : block, observed));
  if (observed) {
    for (const bool times_size : {true, false})
      mixtures.push_back(mixture_of(survey, chains, whole, times_size));
  }
  const Matrix means = inverse_widths(chains, mixtures, plan);

  DetectionDraws draws{.half_widths = means.leftCols(std::ssize(sets)).cwiseInverse(),
                       .per_sighting = means.middleCols(std::ssize(sets), std::ssize(blocks))};
  if (observed) {
    draws.school_size = means.col(means.cols() - 2).cwiseQuotient(means.col(means.cols() - 1));
    add_sampling_error(draws, survey, chains, blocks, plan);
  } else {
    draws.school_size = sizes_on_line(chains);
    draws.per_sighting.array().colwise() *= draws.school_size.array();
  }
  return draws;
}

}  // namespace iruka::internal::bayes
