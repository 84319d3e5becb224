// What both methods of `trend` start from.
#pragma once

#include "iruka/trend.hpp"
#include "models/status/estimates/block_estimates.hpp"

namespace iruka::internal::trend {

inline std::vector<double> paper_growth_range() { return {0.95, 1.04}; }

struct Data {
  BlockEstimates estimates;  // by year and block, so that the draws do not depend on the order of the rows
  Names blocks;
  std::vector<int> years;                // those surveyed, ascending
  std::vector<Index> block_of, year_of;  // for each estimate
  LogErrors errors;
  int from = 0, to = 0;
  std::vector<double> growth_range;  // the least and the most of exp(r), or empty

  [[nodiscard]] Index block_count() const { return std::ssize(blocks); }
  [[nodiscard]] Index year_count() const { return std::ssize(years); }
  // Whether every block was surveyed in the year at this place.
  [[nodiscard]] bool is_complete(Index y) const {
    return std::count(year_of.begin(), year_of.end(), y) == block_count();
  }
  // The mean estimate of each block.
  [[nodiscard]] Vector block_means() const;
};

Data read_data(BlockEstimates estimates, const TrendOptions& options, Record record);

}  // namespace iruka::internal::trend
