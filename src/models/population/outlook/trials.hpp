// What is kept of many projected trajectories.
#pragma once

#include "models/population/outlook/plan.hpp"
#include "numerics/linear/matrix.hpp"

namespace iruka::internal {

struct Trials {
  // For each trial, the first year in which something happened.
  using FirstYears = std::vector<std::int16_t>;
  static constexpr int never = 30'000;

  Trials(OutlookPlan outlook_plan, Index count, bool with_sexes = false);

  // Takes one trial; threads may record different ones at once. `one_sex` is the first year with one sex
  // left, where the model has sexes.
  void record(Index trial, const Vector& sizes, std::optional<int> one_sex = std::nullopt);

  OutlookPlan plan;
  bool has_sexes;
  std::vector<double> starts, reductions;
  std::vector<std::vector<double>> declines;  // over each category's span of criterion C1
  FirstYears extinct;                         // as criterion E has it
  std::vector<FirstYears> first_below;        // each threshold
  Matrix trajectories;  // a column for each of the first trials, as many as memory allows
};

}  // namespace iruka::internal
