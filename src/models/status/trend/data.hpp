// What both methods of `trend` start from, and what they give back.
#pragma once

#include <map>

#include "iruka/trend.hpp"
#include "models/status/estimates/block_estimates.hpp"

namespace iruka::internal::trend {

inline std::vector<double> paper_growth_range() { return {0.95, 1.04}; }

struct TrendData {
  TrendData(const BlockEstimates& given, const TrendOptions& options);

  [[nodiscard]] Index block_count() const { return std::ssize(blocks); }
  [[nodiscard]] Index year_count() const { return std::ssize(years); }
  // The mean estimate of each block.
  [[nodiscard]] Vector block_means() const;

  const BlockEstimates& estimates;
  Names blocks;
  std::vector<int> years;                // those surveyed, ascending
  std::vector<Index> block_of, year_of;  // for each estimate
  LogErrors errors;
  int from = 0, to = 0;
  std::vector<double> growth_range;  // the least and the most of exp(r), or empty
};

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
