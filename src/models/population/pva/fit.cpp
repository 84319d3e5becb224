#include "models/population/pva/fit.hpp"

#include <numeric>

#include "models/population/pva/model.hpp"
#include "numerics/parallel/parallel.hpp"
#include "stage/uncertainty/intervals.hpp"

namespace iruka::internal::pva {

Fit run_trials(const Data& data, const PvaOptions& options) {
  const HazardTables tables(data.life);
  Trials trials(data.plan, options.trials, true);
  std::vector<double> growths(options.trials);
  std::vector<double> animal_years(options.trials);
  std::vector<char> capped(options.trials);
  parallel_runs(options.trials, 50, options, "Trials", [&](Index from, Index to) {
    Hazards hazards(tables);
    Population animals(data.life);
    Vector sizes(data.plan.length + 1);
    for (Index trial = from; trial < to; ++trial) {
      Random random(options.seed, Stream::trial, trial);
      sizes[0] = data.start.draw(random);
      const int one_sex =
          run_trial(data.life, data.stable_shares, hazards, animals, random, sizes).value_or(Trials::never);
      trials.record(trial, sizes, one_sex);
      const int last = std::clamp(one_sex - 1, 1, options.years);
      growths[trial] = std::pow(sizes[last] / std::max(sizes[0], 1.0), 1.0 / last);
      animal_years[trial] = sizes.head(data.plan.length).sum();
      capped[trial] = static_cast<char>(sizes.maxCoeff() >= most_animals);
    }
  });
  return {draws_row({"stochastic_growth"}, std::move(growths)),
          std::reduce(animal_years.begin(), animal_years.end()), std::count(capped.begin(), capped.end(), 1),
          summarise(std::move(trials), options)};
}

}  // namespace iruka::internal::pva
