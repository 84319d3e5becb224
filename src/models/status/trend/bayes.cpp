#include "models/status/trend/bayes.hpp"

#include "models/status/trend/checks.hpp"
#include "models/status/trend/model.hpp"
#include "models/status/trend/precision.hpp"
#include "numerics/parallel/parallel.hpp"
#include "stage/rows/posterior_rows.hpp"

namespace iruka::internal::trend {
namespace {

// Fills the draws from the sampler's, and returns the sightings that each year should have had.
Vector record_draws(const TrendModel& model, const TrendData& data, const TrendOptions& options,
                    Matrix sampled, TrendDraws& draws) {
  constexpr Index run_length = 1000;
  const Index count = sampled.rows();
  const Index size = sampled.cols();
  const Index cells = data.block_count() * data.year_count();
  draws.log_reference = draws.slope = draws.sd = draws.process_sd = draws.survey_sd = Vector::Zero(count);
  for (const int year : options.process_sd > 0 ? data.years : std::vector<int>())
    draws.walk[year].resize(count);
  // Each draw's shares take the place of its parameters, which halves the memory.
  draws.shares = std::move(sampled);
  draws.shares.conservativeResize(Eigen::NoChange, std::max(size, cells));
  Matrix sums = Matrix::Zero(data.year_count(), count / run_length + 1);
  parallel_runs(count, run_length, options, "", [&](Index from, Index to) {
    TrendModel own = model;
    Vector at;
    for (Index row = from; row < to; ++row)
      sums.col(from / run_length) += own.record(at = draws.shares.row(row).head(size), row, draws);
  });
  draws.shares.conservativeResize(Eigen::NoChange, cells);
  draws.pin(data.from);
  draws.pin(data.to);
  return (sums.rowwise().sum() / count).array().exp();
}

}  // namespace

TrendDraws sample_trend(const TrendData& data, const TrendOptions& options, Result& result) {
  const Vector per_sighting = animals_per_sighting(data, options.precision, result);
  const TrendModel model(data, per_sighting, options);
  const ChainPlan plan(options, options);
  Posterior posterior = sample(model.target(), plan);
  TrendDraws draws{.reference_year = model.reference_year(), .seed = options.seed};
  const Vector expected = record_draws(model, data, options, std::move(posterior.draws), draws);

  std::vector<Sampled> quantities{{{"growth"}, draws.growth(data.from, data.to)}};
  if (data.block_count() > 1) quantities.push_back({{"additional_sd"}, draws.sd});
  for (const int year : {data.from, data.to})
    quantities.push_back(
        {{"abundance", total_label() + Labels{{"year", std::to_string(year)}}}, draws.total(year)});
  if (options.process_sd > 0) quantities.push_back({{"process_sd"}, draws.process_sd});
  if (options.survey_sd > 0) quantities.push_back({{"survey_sd"}, draws.survey_sd});
  add_posterior(result, std::move(quantities), plan, posterior.divergences);

  for (Index i = 0; i < per_sighting.size(); ++i)
    add(result, point({"animals_per_sighting",
                       {{"stratum", data.estimates[i].block}, {"year", data.estimates[i].year}}},
                      per_sighting[i]));
  check_trend(result, data, draws, per_sighting, {model.yearly_sightings(), expected}, options);
  return draws;
}

}  // namespace iruka::internal::trend
