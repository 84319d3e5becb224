// The yearly survival rates of a capture-recapture fit.
#pragma once

#include "numerics/linear/matrix.hpp"
#include "stage/handoff/earlier.hpp"

namespace iruka::internal {

// Rates of one kind, each labelled by its time and covariates.
struct Rates {
  std::vector<Estimate> rows;
  std::vector<Index> with_errors;  // the places of those that are not at 0 or 1
  Matrix covariance;               // of the latter; empty where they are too many
  bool lacks_groups = false;       // read back: some groups of --by had no answer
  bool of_one_sex = false;         // read back: the animals were chosen by their sex
};

// Serves the rates of recapture too.
void hand_on(Result& result, const Rates& rates);
// Of all the groups of a `survival` result.
Rates read_survival_rates(const Input& input, Record record);

}  // namespace iruka::internal
