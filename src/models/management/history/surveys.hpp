// Estimates of a whole stock, year by year.
#pragma once

#include "iruka/catches.hpp"
#include "models/status/estimates/block_estimates.hpp"

namespace iruka::internal {

// Those above 0, in the order of their years.
struct Surveys {
  std::vector<int> years;
  Vector estimates;
  Matrix covariance;  // of their logarithms

  [[nodiscard]] Index size() const { return estimates.size(); }
  // With its interval.
  [[nodiscard]] Estimate row(Index i) const;
  // The inverse of the covariance's Cholesky factor, which makes the errors independent.
  [[nodiscard]] Matrix whitening() const;
};

// Refuses a year that lacks a block, or has one twice.
void check_blocks(const BlockEstimates& estimates, Record record);
// Adds up each year's blocks, with their errors, and leaves out the years whose sum is 0. `are_all` says that
// no estimate of the input was left out.
Surveys add_blocks(const BlockEstimates& estimates, const CatchOptions& options, bool are_all, Record record);
// The estimates of one index, whose errors are independent.
Surveys index_surveys(const BlockEstimates& estimates);

}  // namespace iruka::internal
