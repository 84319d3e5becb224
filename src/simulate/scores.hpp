// How well a fit recovers the truth over many replicates.
#pragma once

#include <cmath>

#include "stage/rows/rows.hpp"

namespace iruka::internal::simulate {

// What one fit made of one data set. A figure that it lacks is NaN.
struct Outcome {
  struct Score {
    double error = NAN;    // estimate / truth - 1
    double covered = NAN;  // 1 if the interval holds the truth
    double width = NAN;    // of the interval, over the truth
    double rank = NAN;     // the share of the draws that are below the truth
  };

  Outcome() = default;
  Outcome(const Result& fit, const std::vector<Estimate>& truth);

  std::vector<Score> scores;  // for each true value; empty if the fit failed
  std::string failure;
  double n_min_below = NAN, decline_found = NAN;
  Names warnings;
};

// Adds a fit's rows, labelled `fit` and `of`. Ranks mean something only if the truth is drawn from the prior.
void add_scores(Result& result, const std::string& fit, const std::vector<Outcome>& outcomes,
                const std::vector<Estimate>& truth, bool with_ranks);
void present_scores(Result& result, Index replicates);

}  // namespace iruka::internal::simulate
