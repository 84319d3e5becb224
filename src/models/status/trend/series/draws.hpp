// What both methods of `trend` give back.
#pragma once

#include <map>

#include "numerics/linear/matrix.hpp"

namespace iruka::internal::trend {

// Posterior draws or bootstrap sets, a row for each.
struct TrendDraws {
  double reference_year = 0;
  Vector log_reference, slope, sd;
  // Each block's share in each surveyed year: column year * blocks + block.
  Matrix shares;

  // Of the Bayesian model. The walk is known in the surveyed years and in those that are pinned; it is empty
  // if the total keeps to its line.
  Vector process_sd, survey_sd;
  std::map<int, Vector> walk;
  std::int64_t seed = 1;

  // Draws the walk in this year, so that other years' draws belong with it.
  void pin(int year);
  [[nodiscard]] Vector log_total(int year) const;
  [[nodiscard]] Vector total(int year) const;
  // The mean yearly factor between two years.
  [[nodiscard]] Vector growth(int from, int to) const;

 private:
  [[nodiscard]] Vector walk_in(int year) const;
};

}  // namespace iruka::internal::trend
