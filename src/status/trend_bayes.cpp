#include "status/trend_bayes.hpp"

#include "inference/parallel.hpp"
#include "inference/posterior_rows.hpp"
#include "inference/special.hpp"
#include "status/trend_model.hpp"

namespace iruka {
namespace {

// Each estimate's effort, or 1 for all unless all have it in one unit.
Vector comparable_effort(const BlockEstimates& estimates, Result& result) {
  Vector effort(estimates.size());
  for (Index i = 0; i < effort.size(); ++i)
    effort[i] = estimates[i].effort_unit == estimates[0].effort_unit ? estimates[i].effort : 0;
  if (effort.minCoeff() > 0) return effort;
  if (std::any_of(estimates.begin(), estimates.end(),
                  [](const BlockEstimate& one) { return one.effort > 0; })) {
    note(result,
         "Effort is not known in one unit for all estimates, so each block's surveys are taken to have had "
         "the same.");
  }
  return Vector::Ones(effort.size());
}

// The effects only move animals between blocks, so the totals of complete years must follow the curve.
void check_complete_years(const TrendData& data, const Vector& per_sighting, const TrendDraws& draws,
                          Result& result) {
  double statistic = 0;
  double complete = 0;
  for (Index y = 0; y < data.year_count(); ++y) {
    if (std::count(data.year_of.begin(), data.year_of.end(), y) < data.block_count()) continue;
    const double expected = draws.total(data.years[y]).mean();
    double sum = 0;
    double variance = 0;
    for (Index i = 0; i < per_sighting.size(); ++i) {
      if (data.year_of[i] != y) continue;
      const double in_block = expected * draws.shares.col(y * data.block_count() + data.block_of[i]).mean();
      sum += data.estimates[i].mean;
      variance += in_block * (per_sighting[i] + expected * data.errors.shared.row(i).squaredNorm());
    }
    statistic += square(sum - expected) / variance;
    ++complete;
  }
  if (complete > 2 && chi_square_tail(statistic, complete - 2) < 0.01) {
    warn(result, "poor-fit",
         "The yearly totals scatter about the trend more than their CVs allow, so the intervals are too "
         "narrow. "
         "iruka combine --trend adds a variance for that.");
  }
}

}  // namespace

Vector animals_per_sighting(const TrendData& data, bool stated, Result& result) {
  const Vector effort = comparable_effort(data.estimates, result);
  Vector variances = Vector::Zero(data.block_count());
  Vector sums = variances;
  for (Index i = 0; i < effort.size(); ++i) {
    const BlockEstimate& one = data.estimates[i];
    variances[data.block_of[i]] += square(one.mean * one.own_cv()) * effort[i];
    sums[data.block_of[i]] += one.mean;
  }
  const Vector pooled = (sums.array() > 0).select(variances.cwiseQuotient(sums), 0);
  const double typical = pooled.sum() / static_cast<double>((sums.array() > 0).count());
  Vector units(effort.size());
  for (Index i = 0; i < effort.size(); ++i) {
    const BlockEstimate& one = data.estimates[i];
    const Index block = data.block_of[i];
    units[i] = stated && one.mean > 0 ? one.mean * square(one.own_cv())
                                      : (sums[block] > 0 ? pooled[block] : typical) / effort[i];
    if (one.mean > 0 && units[i] == 0)
      refuse(
          "{}: the CV is 0, so the estimate would count as infinitely many sightings. Give its sampling "
          "error, however small.",
          one.place);
  }
  return units;
}

TrendDraws sample_trend(const TrendData& data, const TrendOptions& options, Result& result) {
  const Vector per_sighting = animals_per_sighting(data, options.precision == "stated", result);
  const TrendModel model(data, per_sighting);
  const ChainPlan plan(options, options);
  Posterior posterior = sample(model.target(), plan);
  const Index count = plan.draws();
  // Each draw's shares take the place of its parameters, which halves the memory.
  TrendDraws draws{model.reference_year(), Vector(count), Vector(count), Vector(count),
                   std::move(posterior.draws)};
  parallel_runs(count, 1000, options, "", [&](Index from, Index to) {
    TrendModel own = model;
    Vector at;
    for (Index row = from; row < to; ++row) own.record(at = draws.shares.row(row), row, draws);
  });
  draws.shares.conservativeResize(Eigen::NoChange, data.block_count() * data.year_count());

  std::vector<Sampled> quantities{{{"growth"}, draws.growth}};
  if (data.block_count() > 1) quantities.push_back({{"additional_sd"}, draws.sd});
  for (const int year : {data.from, data.to})
    quantities.push_back(
        {{"abundance", total_label() + Labels{{"year", std::to_string(year)}}}, draws.total(year)});
  add_posterior(result, std::move(quantities), plan, posterior.divergences);

  for (Index i = 0; i < per_sighting.size(); ++i)
    add(result, point({"animals_per_sighting",
                       {{"stratum", data.estimates[i].block}, {"year", data.estimates[i].year}}},
                      per_sighting[i]));
  if (data.block_count() == 1)
    note(result, "With one block there is no distribution to shift, so no additional SD is estimated.");
  check_complete_years(data, per_sighting, draws, result);
  if (result.at("growth").se > 0.9 * (data.most_growth - data.least_growth) / std::sqrt(12)) {
    warn(result, "growth-from-prior",
         "The data have hardly moved the growth rate from its prior, which is uniform from {} to {}. The "
         "chances of decline mostly reflect that range.",
         data.least_growth, data.most_growth);
  }
  // Twice the prior's share of the draws lie in an outer tenth of the range.
  const double tenth = (data.most_growth - data.least_growth) / 10;
  if (5 * std::max((draws.growth.array() < data.least_growth + tenth).count(),
                   (draws.growth.array() > data.most_growth - tenth).count()) >
      count) {
    warn(result, "growth-on-bound",
         "The growth rate presses against an end of its range, {} to {}, so the true change may be greater. "
         "Widen --growth-range.",
         data.least_growth, data.most_growth);
  }
  return draws;
}

}  // namespace iruka
