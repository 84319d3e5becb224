#include "models/status/trend/fit.hpp"

#include <set>

#include "models/status/trend/bayes/chains.hpp"
#include "models/status/trend/bootstrap/sets.hpp"
#include "numerics/parallel/parallel.hpp"
#include "numerics/special/bucket_sort.hpp"
#include "stage/uncertainty/intervals.hpp"

namespace iruka::internal::trend {
namespace {

Key abundance_key(const std::string& stratum, int year) {
  return {"abundance", {{"stratum", stratum}, {"year", std::to_string(year)}}};
}

// `blocks` are those that the fit shares the total among.
void keep_draws(Fit& fit, const Data& data, const TrendDraws& draws, Index blocks) {
  fit.growth = fit.kept.add({{"growth"}, draws.growth(data.from, data.to)});
  if (blocks > 1) fit.kept.add({{"additional_sd"}, draws.sd});
  fit.first = fit.kept.add({abundance_key("Total", data.from), draws.total(data.from)});
  fit.last = fit.kept.add({abundance_key("Total", data.to), draws.total(data.to)});
}

// The inner bands of a figure need only a sample of the draws.
void set_bands(Size& size, const Vector& draws) {
  constexpr Index most_draws = 2000;
  std::vector<double> sample(std::min(draws.size(), most_draws));
  for (Index i = 0; i < std::ssize(sample); ++i) sample[i] = draws[i * draws.size() / std::ssize(sample)];
  const std::vector<double> found = quantiles(sample, {0.1, 0.25, 0.9, 0.75});
  size.lower = {found[0], found[1]};
  size.upper = {found[2], found[3]};
}

YearSizes sizes_in(int year, const Fit& fit, const Data& data, const TrendDraws& draws) {
  const Vector total = draws.total(year);
  const Quantity kept = year == data.from ? fit.first : year == data.to ? fit.last : nullptr;
  YearSizes sizes{
      year, {kept ? kept->row : finite_figures(draws_row(abundance_key("Total", year), span_of(total)))}};
  set_bands(sizes.total, total);
  const Index y = index_of(data.years, year);
  for (Index b = 0; b < data.block_count() && y >= 0; ++b) {
    const Vector in_block = total.cwiseProduct(draws.shares.col(y * data.block_count() + b));
    sizes.blocks.push_back(
        {finite_figures(draws_row(abundance_key(data.blocks[b], year), span_of(in_block)))});
    if (data.block_count() > 1 && b < most_panels) set_bands(sizes.blocks.back(), in_block);
  }
  return sizes;
}

// Their Monte Carlo errors are those of the effective number of draws.
void set_chances(Fit& fit, int years, const std::vector<double>& fractions) {
  const Vector& growth = fit.growth->draws;
  const auto count = static_cast<double>(growth.size());
  const double effective = std::min(count, fit.growth->row.ess.value_or(count));
  const auto above = [&](double fraction) {
    return static_cast<double>((growth.array() > std::pow(fraction, 1.0 / years)).count()) / count *
           effective;
  };
  for (const double fraction : std::set(fractions.rbegin(), fractions.rend(), std::greater()))
    fit.above.push_back(share_row({"p_above", {{"fraction", exact(fraction)}}}, above(fraction), effective));
  fit.decline = share_row({"p_decline"}, effective - above(1), effective);
}

// What follows from the draws, whichever method gave them.
void assess(Fit& fit, const Data& data, const TrendDraws& draws, const TrendOptions& options,
            const std::string& group) {
  const int first = std::min(data.from, data.years.front());
  fit.years.resize(std::max(data.to, data.years.back()) - first + 1);
  parallel_for(std::ssize(fit.years), options, "", [&](Index place) {
    fit.years[place] = sizes_in(first + static_cast<int>(place), fit, data, draws);
  });
  set_chances(fit, data.to - data.from, options.fractions);
  fit.limit = removal_limit({}, minimum_abundance(span_of(fit.last->draws)), options, group);
}

}  // namespace

Fit fit_posterior(const Data& data, Sightings sightings, const TrendOptions& options,
                  const std::string& group) {
  const ChainPlan plan(options, options);
  const Chains chains = sample_trend(data, sightings, plan);
  Fit fit{.bayes = BayesOutcome{std::move(sightings), chains.misfit}};
  keep_draws(fit, data, chains.draws, data.block_count());
  if (options.process_sd > 0) fit.kept.add({{"process_sd"}, chains.draws.process_sd});
  if (options.survey_sd > 0) fit.kept.add({{"survey_sd"}, chains.draws.survey_sd});
  fit.kept.summarise(plan, chains.divergences);
  assess(fit, data, chains.draws, options, group);
  return fit;
}

Fit fit_bootstrap(const Data& data, const TrendOptions& options, const std::string& group) {
  const TrendDraws draws = bootstrap_trend(data, options);
  Fit fit;
  keep_draws(fit, data, draws, (data.block_means().array() > 0).count());
  for (const auto& quantity : fit.kept.quantities())
    quantity->row = finite_figures(draws_row(quantity->key, span_of(quantity->draws)));
  const Vector& growth = fit.growth->draws;
  const Index on_bound = std::count_if(growth.begin(), growth.end(), [&](double factor) {
    return factor < data.growth_range[0] + 1e-7 || factor > data.growth_range[1] - 1e-7;
  });
  fit.bootstrap = {set_count(options), growth.size(), on_bound, draws.reference_year};
  assess(fit, data, draws, options, group);
  return fit;
}

}  // namespace iruka::internal::trend
