// The yearly survival rates of a capture-recapture fit.
#pragma once

#include "base/covariate.hpp"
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
  Names timing{"time"};  // read back: the labels that say when a rate holds, and not for which animals

  // Whether the row is of the interval after a first sighting, and so counts transients as dead.
  [[nodiscard]] bool is_of_newcomers(const Estimate& row) const {
    return contains(timing, "tsm") && label_of(row.labels, "tsm") == "first";
  }
};

// Serves the rates of recapture too.
void hand_on(Result& result, const Rates& rates);
// The labels of that kind beside `time`: covariates of the occasions, and the time since marking.
void hand_on_timing(Result& result, const Covariates& by_occasion, bool with_tsm);

// The stages whose results have survival rates.
const Names& survival_stages();
// Of all the groups of such a result.
Rates read_survival_rates(const Input& input, Record record);

}  // namespace iruka::internal
