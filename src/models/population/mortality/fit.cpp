#include "models/population/mortality/fit.hpp"

#include "models/population/mortality/kernel.hpp"
#include "models/population/mortality/model.hpp"
#include "numerics/optimise/optimiser.hpp"
#include "numerics/parallel/parallel.hpp"
#include "numerics/simd/vector_math.hpp"
#include "stage/uncertainty/intervals.hpp"

namespace iruka::internal::mortality {
namespace {

// The likelihood is nearly flat far above the data, so the chains start around the mode.
Target target_of(const Data& data) {
  Vector start = Vector::Zero(first_index + data.indices() + (data.shared_sd > 0 ? 1 : 0));
  start[log_lambda] = std::log(data.prior.scale) - 3 / data.prior.shape;
  Vector least = Vector::Constant(data.indices() + 1, HUGE_VAL);
  double span = 1;
  for (const Observation& one : data.observations) {
    least[one.series] = std::min(least[one.series], std::log(one.estimate) - one.elapsed * start[log_lambda]);
    span = std::max(span, one.elapsed);
  }
  if (std::isfinite(least[0]))
    start[logit_first] = logit(std::min(0.5, std::exp(least[0]) / data.abundance_max));
  start.segment(first_index, data.indices()) = least.tail(data.indices());
  const LogDensity model = [&](const Vector& at, Vector& gradient) { return kernel(data, at, gradient); };
  const Optimum mode = maximise(model, start, Bounds::symmetric(start.size(), 60));
  Vector spread = Vector::Constant(start.size(), 0.2);
  spread.segment(log_lambda, 2) << std::min(0.2 / span, 1 / data.prior.shape), 1;
  // Its long tails take several transitions to cross, and they are cheap.
  return {.model = model, .centre = mode.at, .spread = spread, .acceptance = 0.9, .transitions = 4};
}

// What is reported of the posterior, so that the sampler's own draws need not be kept.
struct SeriesDraws {
  Vector growth, log_growth, natural_growth;
  std::vector<Vector> first_values;  // of each series
  Vector typical;                    // the mean of the parameters
  Index divergences = 0;
};

double first_value(const Data& data, const Vector& at, Index series) {
  return series == 0 ? data.abundance_max * logistic(at[logit_first])
                     : std::exp(at[first_index + series - 1]);
}

SeriesDraws draw_series(const Data& data, const ChainPlan& plan) {
  const Posterior posterior = sample(target_of(data), plan);
  const Index count = plan.draws();
  SeriesDraws draws{Vector(count),        Vector(count), Vector(count), {}, posterior.draws.colwise().mean(),
                    posterior.divergences};
  for (Index which = 0; which <= data.indices(); ++which) draws.first_values.emplace_back(count);
  parallel_runs(count, 4000, plan.run, "", [&](Index from, Index to) {
    Vector at;
    for (Index i = from; i < to; ++i) {
      at = posterior.draws.row(i);
      draws.growth[i] = std::exp(at[log_lambda]);
      draws.natural_growth[i] =
          data.prior.scale * std::pow(weibull_u(data, span_of(std::as_const(at))), 1 / data.prior.shape);
      for (Index which = 0; which <= data.indices(); ++which)
        draws.first_values[which][i] = first_value(data, at, which);
    }
    vector_math().log(&draws.growth[from], &draws.log_growth[from], to - from);
  });
  return draws;
}

// The draws of a series after so many years.
Vector grown(const Vector& first, const Vector& log_growth, Index years) {
  Vector values = log_growth * static_cast<double>(years);
  vector_math().exp(values.data(), values.data(), values.size());
  values.array() *= first.array();
  return values;
}

Key abundance_in(Index year) { return {"abundance", {{"year", std::to_string(year)}}}; }

std::vector<Estimate> curve_of(const Series& series, const Vector& first, const Vector& log_growth,
                               const RunOptions& options) {
  std::vector<Estimate> rows(series.last_year - series.first_year + 1);
  parallel_for(std::ssize(rows), options, "", [&](Index years) {
    rows[years] =
        draws_row(abundance_in(series.first_year + years), to_list(grown(first, log_growth, years)));
  });
  return rows;
}

double pearson_p_value(const Data& data, const Vector& at) {
  double statistic = 0;
  for (const Observation& one : data.observations)
    statistic += square((one.estimate / std::exp(log_expected(data, span_of(at), one)) - 1) / one.cv);
  return chi_square_tail(
      statistic, std::max(1.0, static_cast<double>(std::ssize(data.observations) - data.indices() - 2)));
}

}  // namespace

Fit fit_posterior(const Data& data, const ChainPlan& plan) {
  SeriesDraws draws = draw_series(data, plan);
  const Series& series = data.given;
  Fit fit;
  fit.mortality = fit.posterior.add(
      {{"human_mortality"}, (1 - draws.growth.array() / draws.natural_growth.array()).cwiseMax(0)});
  fit.posterior.add({{"natural_growth"}, std::move(draws.natural_growth)});
  fit.growth = fit.posterior.add({growth_key(), std::move(draws.growth)});
  if (series.has_abundance) {
    const Vector& first = draws.first_values[0];
    for (const int year : {series.first_year, series.last_year})
      fit.last_abundance =
          fit.posterior.add({abundance_in(year), grown(first, draws.log_growth, year - series.first_year)});
    fit.presses_on_bound = (first.array() > 0.9 * data.abundance_max).count() * 40 > first.size();
  }
  fit.posterior.summarise(plan, draws.divergences);
  fit.fit_p_value = pearson_p_value(data, draws.typical);
  fit.curves.resize(series.names.size());
  for (Index which = series.has_abundance ? 0 : 1; which <= data.indices(); ++which)
    fit.curves[which] = curve_of(series, draws.first_values[which], draws.log_growth, plan.run);
  return fit;
}

}  // namespace iruka::internal::mortality
