#include "models/population/project/fit.hpp"

#include "models/population/project/model.hpp"
#include "numerics/parallel/parallel.hpp"
#include "stage/uncertainty/intervals.hpp"

namespace iruka::internal::project {
namespace {

// Fills the sizes, and returns the trial's growth factor.
using Trial = std::function<double(Index trial, Random& random, Vector& sizes)>;

Fit run_each(const OutlookPlan& plan, const ProjectOptions& options, const Trial& run) {
  Trials trials(plan, options.trials);
  std::vector<double> growths(options.trials);
  parallel_runs(options.trials, 250, options, "Trials", [&](Index from, Index to) {
    Vector sizes(plan.length + 1);
    for (Index trial = from; trial < to; ++trial) {
      Random random(options.seed, Stream::trial, trial);
      growths[trial] = run(trial, random, sizes);
      trials.record(trial, sizes);
    }
  });
  return {draws_row({"growth"}, std::move(growths)), summarise(std::move(trials), options)};
}

}  // namespace

Fit run_trials(const LifeData& data, const ProjectOptions& options) {
  std::vector<double> mortalities(options.trials);
  Fit fit = run_each(data.plan, options, [&](Index trial, Random& random, Vector& sizes) {
    Random rates(options.seed, Stream::survival, trial);
    const Leslie matrix = data.life.draw(rates);
    sizes[0] = data.start.draw(random);
    const double mortality = mortalities[trial] =
        options.bycatch
            ? std::min(1.0, random.lognormal_with_mean(*options.bycatch, options.bycatch_cv) / sizes[0])
            : options.mortality.value_or(0);
    if (options.target_ratio == 1) return grow_steadily(matrix.growth() * (1 - mortality), sizes);
    return grow_by_age(matrix, mortality, options.target_age.value_or(0), options.target_ratio, sizes);
  });
  const Key key{"human_mortality"};
  fit.mortality = options.bycatch ? draws_row(key, std::move(mortalities)) : point(key, mortalities[0]);
  return fit;
}

Fit run_trials(const DeclineData& data, const ProjectOptions& options) {
  const std::vector<double>& growths = data.decline.growth.draws;
  const std::optional<TotalAbundance>& own = data.decline.abundance;
  const double median_growth = estimate_of(data.decline.growth.row);
  return run_each(data.plan, options, [&](Index, Random& random, Vector& sizes) {
    const Index draw = random.below(std::ssize(growths));
    sizes[0] = !own                      ? data.start.draw(random)
               : data.vary == Vary::none ? own->row.estimate.value_or(0)
                                         : own->draws[draw];
    if (data.vary == Vary::year) return grow_at_random(growths, random, sizes);
    return grow_steadily(data.vary == Vary::none ? median_growth : growths[draw], sizes);
  });
}

}  // namespace iruka::internal::project
