#include "models/status/estimates/earlier_blocks.hpp"

#include <map>

namespace iruka::internal {
namespace {

BlockEstimate as_stored(const StratumAbundance& stratum, const Abundances& abundances,
                        const std::string& name) {
  const Estimate& row = stratum.row;
  const std::string place = fmt::format("{} ({})", name, describe(row.labels));
  if (!row.estimate || (*row.estimate > 0 && !row.cv))
    refuse("{} has no estimate with a CV. See the warnings of that fit.", place);
  return {.block = label_of(row.labels, "stratum"),
          .year = label_of(row.labels, "year"),
          .mode = label_of(row.labels, "mode"),
          .id = label_of(row.labels, "id"),
          .place = place,
          .estimate = *row.estimate,
          .cv = row.cv.value_or(0),
          .mean = row.mean.value_or(*row.estimate),
          .draws = stratum.draws,
          .analysis = stratum.analysis,
          .shared = abundances.loadings(stratum),
          .per_sighting = stratum.coverage.per_sighting,
          .effort = stratum.coverage.effort,
          .area = stratum.coverage.area,
          .effort_unit = stratum.coverage.effort_unit,
          .area_unit = stratum.coverage.area_unit,
          .tallies = stratum.encounters.tallies,
          .corrected = abundances.g0.has_value(),
          .marked_only = abundances.marked_only};
}

// g(0) is log-normal about its estimate, so dividing by it makes the mean of the draws too high by this
// factor. Later stages put that error back themselves.
double skew_of_g0(const Loadings& shared) {
  double variance = 0;
  for (const auto& [source, loading] : shared) variance += source.starts_with("g0:") ? square(loading) : 0;
  return std::sqrt(1 + variance);
}

// What a sighting would have stood for in a block of `abundance` that had none, by the survey's other blocks.
double per_sighting_elsewhere(const Abundances& abundances, const BlockEstimate& one) {
  double animals = 0;
  double sightings = 0;
  for (const StratumAbundance& other : abundances.strata) {
    if (other.analysis != one.analysis || other.coverage.area == 0) continue;
    animals += other.row.estimate.value_or(0) * other.coverage.effort / other.coverage.area;
    sightings += other.encounters.sightings;
  }
  return sightings > 0 && one.effort > 0 ? animals / sightings * one.area / one.effort : 0;
}

// N = n mean(abundance / encounter rate) / sum(l), and cv^2 = 1 / n + kappa^2 sum(l^2) / sum(l)^2. The rate
// is independent of the rest, so that mean is also the ratio of the two means, which a long tail can spoil.
void take_own_count(const Encounters& count, BlockEstimate& one) {
  if (count.rate_draws.empty() || count.rate_draws.size() != one.draws.size() || one.effort <= 0)
    refuse("{} lacks its draws or its effort. Run iruka bayes again.", one.place);
  one.per_sighting = to_vector(one.draws).cwiseQuotient(to_vector(count.rate_draws).cwiseMax(1e-300)).mean() /
                     (one.effort * skew_of_g0(one.shared));
  one.estimate = one.mean = count.sightings * one.per_sighting;
  const double clustering = 1 / count.dispersion / count.effective_lines;
  one.cv = count.sightings > 0 ? std::sqrt(1 / count.sightings + clustering + variance_of(one.shared)) : 0;
  one.draws.clear();
}

// A later stage finds an estimate's own error by taking the shared ones from its CV. Where those are large,
// the Monte Carlo error of the draws' CV would swamp what is left.
void steady_moments(const StratumAbundance& stratum, bool posterior, BlockEstimate& one) {
  if (stratum.row.mean > 0) {
    one.cv = stratum.row.se.value_or(0) / one.mean;
    one.mean /= skew_of_g0(one.shared);
  }
  const std::optional<double> rate_cv = stratum.encounters.rate_cv;
  if (!rate_cv) return;
  one.least_own_cv = *rate_cv;
  if (posterior) one.cv = std::sqrt((1 + square(*rate_cv)) * (1 + variance_of(one.shared)) - 1);
}

// Lines can agree by chance, which must not make an estimate pass for thousands of sightings.
void doubt_tiny_cv(double sightings, BlockEstimate& one) {
  if (sightings > 0 && one.own_cv() * std::sqrt(sightings) < 0.1) one.least_own_cv = 1 / std::sqrt(sightings);
}

void add_tallies(std::vector<ClassTally>& sums, const std::vector<ClassTally>& more) {
  for (const ClassTally& tally : more) {
    const auto same = std::find_if(sums.begin(), sums.end(), [&](const ClassTally& other) {
      return other.conditions == tally.conditions;
    });
    if (same == sums.end()) {
      sums.push_back(tally);
    } else {
      same->count += tally.count;
    }
  }
}

BlockEstimate mean_by_effort(const BlockEstimates& strata) {
  const BlockEstimate& first = strata[0];
  BlockEstimate mean{.block = "All",
                     .year = first.year,
                     .place = first.place,
                     .analysis = first.analysis,
                     .effort_unit = first.effort_unit,
                     .area_unit = first.area_unit,
                     .corrected = first.corrected,
                     .marked_only = first.marked_only};
  for (const BlockEstimate& one : strata) mean.effort += one.effort;
  double own_variance = 0;
  for (const BlockEstimate& one : strata) {
    const double weight = one.effort / mean.effort;
    mean.estimate += weight * one.estimate;
    mean.mean += weight * one.mean;
    mean.area += weight * one.area;
    // Each sighting stands for weight * per_sighting of the mean, and falls in a stratum by its effort.
    mean.per_sighting += square(weight) * one.per_sighting;
    own_variance += square(weight * one.mean * one.own_cv());
    for (const auto& [source, loading] : one.shared) mean.shared[source] += weight * one.mean * loading;
    mean.draws.resize(std::max(mean.draws.size(), one.draws.size()));
    for (std::size_t d = 0; d < one.draws.size(); ++d) mean.draws[d] += weight * one.draws[d];
    add_tallies(mean.tallies, one.tallies);
  }
  if (mean.mean == 0) mean.shared = first.shared;
  if (mean.mean == 0) return mean;
  for (auto& entry : mean.shared) entry.second /= mean.mean;
  mean.cv = std::sqrt(own_variance / square(mean.mean) + variance_of(mean.shared));
  return mean;
}

}  // namespace

BlockEstimate block_of_stratum(const StratumAbundance& stratum, const Abundances& abundances,
                               const std::string& name, bool unshrink) {
  BlockEstimate one = as_stored(stratum, abundances, name);
  if (unshrink) {
    take_own_count(stratum.encounters, one);
  } else if (one.estimate > 0) {
    if (!one.draws.empty()) steady_moments(stratum, abundances.posterior, one);
    doubt_tiny_cv(stratum.encounters.sightings, one);
  } else if (one.per_sighting == 0) {
    one.per_sighting = per_sighting_elsewhere(abundances, one);
  }
  return one;
}

BlockEstimates mean_of_repeats(const BlockEstimates& strata) {
  std::map<std::string, BlockEstimates> of_year;
  for (const BlockEstimate& one : strata) of_year[one.year].push_back(one);
  BlockEstimates means;
  for (const auto& entry : of_year) means.push_back(mean_by_effort(entry.second));
  return means;
}

}  // namespace iruka::internal
