#include "models/population/risk/fit.hpp"

#include "numerics/parallel/parallel.hpp"
#include "stage/uncertainty/intervals.hpp"

namespace iruka::internal::risk {
namespace {

struct TrialDraws {
  std::vector<double> growths, starts;
};

TrialDraws draw_trials(const Data& data, const RiskOptions& options) {
  std::vector<double> growths(options.trials);
  std::vector<double> starts(data.start.mean > 0 ? options.trials : 0);
  parallel_runs(options.trials, 250, options, "Trials", [&](Index from, Index to) {
    const BorrowedLife own = data.life;  // NOLINT(performance-unnecessary-copy-initialization): see `draw`
    for (Index trial = from; trial < to; ++trial) {
      Random rates(options.seed, Stream::survival, trial);
      Random random(options.seed, Stream::trial, trial);
      growths[trial] = own.draw(rates).growth();
      if (!starts.empty()) starts[trial] = data.start.draw(random);
    }
  });
  return {std::move(growths), std::move(starts)};
}

Estimate threshold(const char* criterion, const Category& category, double mortality) {
  return point({"mortality_threshold", category_labels(criterion, category.name)}, mortality);
}

std::vector<Estimate> small_and_declining(double mature, double growth, double generation_time) {
  std::vector<Estimate> rows;
  for (const Category& category : categories) {
    if (mature >= category.small) continue;
    const int years = category.decline_span.years(generation_time);
    rows.push_back(threshold("C1", category, mortality_leaving(1 - category.decline, years, growth)));
  }
  return rows;
}

// By default it starts at the mortality that makes the population Vulnerable.
Grid choose_grid(const RiskOptions& options, double vulnerable, double start) {
  const double percent = std::floor(100 * vulnerable);
  const double size = start > 0 ? 2 * std::pow(10, std::ceil(std::log10(start))) : 10'000;
  return {options.mortality_range.empty() ? std::vector{percent / 100, std::min(1.0, (percent + 10) / 100)}
                                          : options.mortality_range,
          options.abundance_range.empty() ? std::vector{0.0, size} : options.abundance_range};
}

}  // namespace

Fit find_thresholds(const Data& data, const RiskOptions& options) {
  const double generation_time = data.life.generation_time();
  TrialDraws draws = draw_trials(data, options);
  std::vector<double> sorted = draws.growths;
  std::vector<Estimate> by_extinction(draws.starts.empty() ? 0 : categories.size());
  // The sort is the longest job, so it comes first.
  parallel_for(1 + std::ssize(by_extinction), options, "", [&](Index job) {
    if (job == 0) return sort_draws(sorted);
    const Category& category = categories[job - 1];
    by_extinction[job - 1] = threshold(
        "E", category, mortality_for_extinction(category, draws.growths, draws.starts, generation_time));
  });
  const double growth = sorted_quantile(sorted, 0.5);
  Fit fit{.natural_growth = sorted_draws_row({"natural_growth"}, sorted),
          .horizon = options.horizon.value_or(three_generations(generation_time)),
          .surface = {std::move(sorted), options.years},
          .e = std::move(by_extinction)};
  for (const Category& category : categories)
    fit.a4.push_back(
        threshold("A4", category, mortality_leaving(1 - category.reduction, fit.horizon, growth)));
  if (!draws.starts.empty()) {
    fit.median_start = quantile(draws.starts, 0.5);
    fit.mature = {*fit.median_start, data.life.mature_share()};
    fit.c1 = small_and_declining(fit.mature->count, growth, generation_time);
  }
  fit.grid = choose_grid(options, estimate_of(fit.a4[0]), data.start.mean);
  return fit;
}

}  // namespace iruka::internal::risk
