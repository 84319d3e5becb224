// How far a projection looks, and what it watches for.
#pragma once

#include "iruka/life_history.hpp"
#include "stage/handoff/growth_rates.hpp"

namespace iruka::internal {

struct OutlookPlan {
  LifeSummary life;
  int years = 0;
  int horizon = 0;  // of the reduction
  int length = 0;   // a trajectory has a size for each year from 0 to this
  std::vector<double> thresholds;
};

// With no generation time, a given horizon is taken to be three generations.
OutlookPlan plan_outlook(const OutlookOptions& options, LifeSummary life, Record record);

}  // namespace iruka::internal
