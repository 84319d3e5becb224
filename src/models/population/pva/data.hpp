// What `pva` reads for one scenario.
#pragma once

#include "models/population/outlook/plan.hpp"
#include "models/population/outlook/starting_size.hpp"
#include "models/population/pva/life.hpp"

namespace iruka::internal::pva {

struct Data {
  PvaLife life;
  StartingSize start;
  double growth = 0;     // of the life table
  Vector stable_shares;  // from which a trial starts
  OutlookPlan plan;
};

Data read_data(const Node& file, const PvaOptions& options, Record record);
// What a scenario sets is its own, whatever the flags say. Adds the flags that give way to `overridden`.
PvaOptions without_overridden(PvaOptions options, const Node& scenario, Names& overridden);

// Warns where --survival takes the place of a mortality by which a scenario differs from the `file`.
void check_own_mortality(const Node& file, const Node& scenario, const PvaLife& life, Record record);

}  // namespace iruka::internal::pva
