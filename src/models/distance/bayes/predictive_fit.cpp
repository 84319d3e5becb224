#include "models/distance/bayes/fit.hpp"
#include "models/distance/detection/survey_page.hpp"
#include "numerics/mcmc/loo.hpp"
#include "numerics/parallel/parallel.hpp"
#include "stage/rows/rows.hpp"

namespace iruka::internal::bayes {
namespace {

// More draws than this add little to either criterion.
constexpr Index most_draws = 2000;
// The table of log-likelihoods is filled this many sightings at a time, to bound its memory.
constexpr Index sightings_at_once = 2000;

void fit_sightings(const BayesSurvey& shared, const BayesFit& fit, const std::vector<Index>& draws,
                   Index first, std::vector<PointwiseFit>& fits) {
  const Index count = std::min(sightings_at_once, shared.survey.count() - first);
  Eigen::MatrixXf table(count, std::ssize(draws));
  parallel_runs(table.cols(), 250, shared.plan.run, "", [&](Index from, Index to) {
    SightingsModel model = fit.model;
    Vector at;
    Vector gradient(model.size());
    for (Index d = from; d < to; ++d) {
      at = fit.posterior.draws.row(draws[d]);
      model(at, gradient);
      for (Index i = 0; i < count; ++i) table(i, d) = static_cast<float>(model.pointwise(first + i));
    }
  });
  parallel_for(count, shared.plan.run, "",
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

void add_predictive_fit(Result& result, const BayesSurvey& shared, const BayesFit& fit) {
  const Survey& survey = shared.survey;
  const std::vector<Index> draws = some_of(all_sightings(shared.plan.draws()).sightings, most_draws);
  std::vector<PointwiseFit> fits(survey.sightings.size() + survey.lines.size());
  for (Index first = 0; first < survey.count(); first += sightings_at_once)
    fit_sightings(shared, fit, draws, first, fits);
  const std::vector<double> counts = survey.counts_by_line();
  parallel_for(std::ssize(counts), shared.plan.run, "", [&](Index k) {
    fits[survey.count() + k] =
        pointwise_fit(line_log_likelihood(survey.lines[k], counts[k], shared.encounters, draws));
  });
  add(result, deviance_row("waic", fits, &PointwiseFit::waic));
  add(result, deviance_row("loo", fits, &PointwiseFit::loo));
  const auto influential =
      std::count_if(fits.begin(), fits.end(), [](const PointwiseFit& one) { return one.pareto_k > 0.7; });
  add(result, point({"influential"}, static_cast<double>(influential)));
}

}  // namespace iruka::internal::bayes
