// What both methods of `trend` start from, and what they give back.
#pragma once

#include "iruka/trend.hpp"
#include "status/block_estimates.hpp"

namespace iruka {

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
  double least_growth, most_growth;
};

// Posterior draws or bootstrap sets, a row for each.
struct TrendDraws {
  double reference_year = 0;
  Vector log_reference, growth, sd;
  // Each block's share in each surveyed year: column year * blocks + block.
  Matrix shares;

  [[nodiscard]] Vector total(double year) const;
};

}  // namespace iruka
