// Many trials of a scenario, and the search for the value that just meets the objective.
#pragma once

#include <map>

#include "models/management/trials/plan.hpp"

namespace iruka::internal::trials {

struct Tuned {
  double value = 0;
  bool on_bound = false;
  std::map<double, double> bounds;  // of the depletion, at each value that was tried
};

// With --tune, of the trials at the tuned value.
struct Outcome {
  Scenario scenario;
  std::optional<Tuned> tuned;
  Estimate final_depletion, bound, p_objective, lowest_depletion, mean_removals;
  std::vector<Estimate> depletions;  // in each year; only for the first scenario

  [[nodiscard]] bool meets() const { return bound.estimate >= scenario.options.objective; }
};

std::vector<Outcome> run_scenarios(const std::vector<Scenario>& scenarios);

}  // namespace iruka::internal::trials
