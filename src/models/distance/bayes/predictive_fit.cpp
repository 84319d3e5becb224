#include "models/distance/bayes/predictive_fit.hpp"

#include "models/distance/encounter/kernel.hpp"
#include "numerics/mcmc/loo.hpp"
#include "numerics/parallel/parallel.hpp"

namespace iruka::internal::bayes {
namespace {

// More draws than this add little to either criterion.
constexpr Index most_draws = 2000;
// The table of log-likelihoods is filled this many sightings at a time, to bound its memory.
constexpr Index sightings_at_once = 2000;

void fit_sightings(const Survey& survey, const Chains& chains, const ChainPlan& plan,
                   const std::vector<Index>& draws, Index first, std::vector<PointwiseFit>& fits) {
  const Index count = std::min(sightings_at_once, survey.count() - first);
  Eigen::MatrixXf table(count, std::ssize(draws));
  parallel_runs(table.cols(), 250, plan.run, "", [&](Index from, Index to) {
    SightingsKernel kernel = chains.kernel;
    Vector at;
    Vector gradient(kernel.size());
    for (Index d = from; d < to; ++d) {
      at = chains.posterior.draws.row(draws[d]);
      kernel(at, gradient);
      for (Index i = 0; i < count; ++i) table(i, d) = static_cast<float>(kernel.pointwise(first + i));
    }
  });
  parallel_for(count, plan.run, "",
               [&](Index i) { fits[first + i] = pointwise_fit(table.row(i).cast<double>()); });
}

Estimate deviance_row(std::string quantity, const std::vector<PointwiseFit>& fits,
                      double PointwiseFit::*criterion) {
  Vector deviances(std::ssize(fits));
  for (Index i = 0; i < deviances.size(); ++i) deviances[i] = -2 * fits[i].*criterion;
  Estimate row = point({std::move(quantity)}, deviances.sum());
  row.se = std::sqrt(static_cast<double>(fits.size()) * covariance_of(deviances)(0, 0));
  return row;
}

}  // namespace

PredictiveFit predictive_fit(const Survey& survey, const Chains& chains, const EncounterDraws& encounters,
                             const ChainPlan& plan) {
  const std::vector<Index> draws = some_of(all_sightings(plan.draws()).sightings, most_draws);
  std::vector<PointwiseFit> fits(survey.sightings.size() + survey.lines.size());
  for (Index first = 0; first < survey.count(); first += sightings_at_once)
    fit_sightings(survey, chains, plan, draws, first, fits);
  const std::vector<double> counts = survey.counts_by_line();
  const Vector phi = encounters.dispersion.size() > 0 ? Vector(encounters.dispersion(draws)) : Vector();
  parallel_for(std::ssize(counts), plan.run, "", [&](Index k) {
    const Line& line = survey.lines[k];
    fits[survey.count() + k] = pointwise_fit(
        line_log_likelihood(counts[k], line.effort, encounters.log_rates.col(line.block)(draws), phi));
  });
  return {
      deviance_row("waic", fits, &PointwiseFit::waic), deviance_row("loo", fits, &PointwiseFit::loo),
      std::count_if(fits.begin(), fits.end(), [](const PointwiseFit& one) { return one.pareto_k > 0.7; })};
}

}  // namespace iruka::internal::bayes
