#include "models/status/trend/bayes/chains.hpp"

#include "models/status/trend/bayes/kernel.hpp"
#include "numerics/parallel/parallel.hpp"

namespace iruka::internal::trend {
namespace {

// Fills the draws from the sampler's, and returns the sightings that each year should have had.
Vector record_draws(const Kernel& kernel, const Data& data, const RunOptions& options, Matrix sampled,
                    TrendDraws& draws) {
  constexpr Index run_length = 1000;
  const Index count = sampled.rows();
  const Index size = sampled.cols();
  const Index cells = data.block_count() * data.year_count();
  draws.log_reference = draws.slope = draws.sd = draws.process_sd = draws.survey_sd = Vector::Zero(count);
  // Each draw's shares take the place of its parameters, which halves the memory.
  draws.shares = std::move(sampled);
  draws.shares.conservativeResize(Eigen::NoChange, std::max(size, cells));
  Matrix sums = Matrix::Zero(data.year_count(), count / run_length + 1);
  parallel_runs(count, run_length, options, "", [&](Index from, Index to) {
    Kernel own = kernel;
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

Chains sample_trend(const Data& data, const Sightings& sightings, const ChainPlan& plan) {
  const Kernel kernel(sightings);
  Posterior posterior = sample(kernel.target(), plan);
  Chains chains{{.reference_year = sightings.reference_year, .seed = plan.run.seed}, posterior.divergences};
  for (const int year : sightings.priors.tau_mean > 0 ? data.years : std::vector<int>())
    chains.draws.walk[year].resize(posterior.draws.rows());
  const Vector expected = record_draws(kernel, data, plan.run, std::move(posterior.draws), chains.draws);
  chains.misfit = find_misfit(data, sightings, chains.draws, {kernel.yearly_sightings(), expected});
  return chains;
}

}  // namespace iruka::internal::trend
