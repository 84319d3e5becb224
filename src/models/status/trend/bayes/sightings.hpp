// The estimates as counts of sightings, and the priors that the user may set.
#pragma once

#include "numerics/linear/matrix.hpp"

namespace iruka::internal::trend {

struct Count {
  Index y, j;  // the places of its year and block
  double u;    // the animals that one independent sighting stands for
  double n;    // the estimate over u
};

struct Priors {
  double centre;                // of log N_ref: the log of the sum of the blocks' mean estimates
  double tau_mean, omega_mean;  // 0 leaves the term out
  std::vector<double> range;    // of a uniform exp(r), in place of the normal r; or empty
};

struct Sightings {
  std::vector<Count> counts;  // one for each estimate
  Matrix shared;              // L: a row for each count, and a column for each error that they share
  Index blocks = 0;
  double reference_year = 0;  // the middle of the surveys
  Vector t;                   // the surveyed years less that, ascending
  Priors priors;
  std::optional<double> stated_weight;  // that a blend gives each estimate's own CV
};

}  // namespace iruka::internal::trend
