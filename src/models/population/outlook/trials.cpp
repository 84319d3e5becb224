#include "models/population/outlook/trials.hpp"

#include "models/population/outlook/red_list.hpp"

namespace iruka::internal {
namespace {

constexpr Index most_kept_sizes = 2'100'000;

std::int16_t first_year_below(const Vector& sizes, double threshold) {
  const auto found = std::find_if(sizes.begin(), sizes.end(), [&](double size) { return size < threshold; });
  return static_cast<std::int16_t>(found == sizes.end() ? Trials::never : found - sizes.begin());
}

}  // namespace

Trials::Trials(OutlookPlan outlook_plan, Index count, bool with_sexes)
    : plan(std::move(outlook_plan)),
      has_sexes(with_sexes),
      starts(count),
      reductions(count),
      declines(categories.size(), reductions),
      extinct(count),
      first_below(plan.thresholds.size(), extinct),
      trajectories(std::max(plan.years, plan.horizon) + 1,
                   std::min(count, most_kept_sizes / (plan.length + 1))) {}

void Trials::record(Index trial, const Vector& sizes, std::optional<int> one_sex) {
  const auto reduction = [&](int years) { return sizes[0] > 0 ? 1 - sizes[years] / sizes[0] : 1; };
  starts[trial] = sizes[0];
  reductions[trial] = reduction(plan.horizon);
  for (std::size_t i = 0; i < categories.size() && plan.life.generation_time; ++i)
    declines[i][trial] = reduction(categories[i].decline_span.years(*plan.life.generation_time));
  for (std::size_t i = 0; i < plan.thresholds.size(); ++i)
    first_below[i][trial] = first_year_below(sizes, plan.thresholds[i]);
  extinct[trial] =
      one_sex ? static_cast<std::int16_t>(*one_sex) : first_year_below(sizes, extinction_threshold);
  if (trial < trajectories.cols()) trajectories.col(trial) = sizes.head(trajectories.rows());
}

}  // namespace iruka::internal
