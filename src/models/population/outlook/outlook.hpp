// What many projected trajectories say: the reduction, the chance of extinction, and the Red List reading.
#pragma once

#include "models/population/outlook/red_list.hpp"
#include "models/population/outlook/trials.hpp"

namespace iruka::internal {

// Falling below one size.
struct Fall {
  std::vector<Estimate> chances;  // within each span of interest
  Estimate by_the_end;            // the one within --years
  Estimate time;
};

struct Outlook {
  Trials trials;
  Estimate reduction;
  std::vector<Fall> falls;      // for each threshold
  std::optional<Fall> one_sex;  // without its time
  std::vector<Estimate> sizes;  // in each year
  MatureAnimals mature{0, std::nullopt};

  // The rest needs a generation time.
  std::optional<Verdict> a4, c1, e;
  const char* a4_over_three_generations = "";
  std::vector<Estimate> reduction_bands;  // the share of trials in each category of A4
};

Outlook summarise(Trials recorded, const RunOptions& options);

}  // namespace iruka::internal
