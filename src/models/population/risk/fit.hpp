// The mortality at which each Red List category is met, and the chance of extinction over a grid.
#pragma once

#include "iruka/risk.hpp"
#include "models/population/life/borrowed_life.hpp"
#include "models/population/outlook/starting_size.hpp"
#include "models/population/risk/model.hpp"

namespace iruka::internal::risk {

struct Data {
  BorrowedLife life;
  StartingSize start;
};

struct Grid {
  std::vector<double> mortality, abundance;  // the two ends of each
};

struct Fit {
  Estimate natural_growth;
  int horizon;
  Surface surface;
  // The mortality at which each category is first met. C1 has only those for which the population is small
  // enough.
  std::vector<Estimate> a4, c1, e;
  // These two, and C1 and E, need a starting size.
  std::optional<double> median_start;
  std::optional<MatureAnimals> mature;
  Grid grid;
};

Fit find_thresholds(const Data& data, const RiskOptions& options);

}  // namespace iruka::internal::risk
