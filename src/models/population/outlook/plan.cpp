#include "models/population/outlook/plan.hpp"

#include <set>

#include "models/population/outlook/red_list.hpp"

namespace iruka::internal {

OutlookPlan plan_outlook(const OutlookOptions& options, LifeSummary life, Record record) {
  std::optional<double>& generation_time = life.generation_time;
  const int horizon =
      options.horizon.value_or(generation_time ? three_generations(*generation_time) : options.years);
  if (generation_time && std::abs(horizon - three_generations(*generation_time)) > 1) {
    note(record, "Criterion A4 is read over the {} years given; three generations are {}.", horizon,
         three_generations(*generation_time));
  }
  if (!generation_time && options.horizon) generation_time = horizon / 3.0;
  if (generation_time)
    record.settle("horizon", std::int64_t{horizon});
  else
    warn(record, "no-generation-time",
         "Only criterion D of the Red List can be read without a generation time. Give --generation-time, or "
         "three "
         "generations as --horizon.");
  const std::set<double> distinct(options.threshold.begin(), options.threshold.end());
  return {life,
          options.years,
          horizon,
          std::max({options.years, horizon, 100}),
          {distinct.begin(), distinct.end()}};
}

}  // namespace iruka::internal
