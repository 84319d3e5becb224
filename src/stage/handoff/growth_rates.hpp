// A yearly growth factor with its draws: the natural one of `growth`, or the one that `mortality` fitted.
#pragma once

#include "stage/handoff/total_abundance.hpp"

namespace iruka::internal {

// What the Red List criteria need of a life table.
struct LifeSummary {
  std::optional<double> generation_time, mature_share;
};

struct GrowthRate {
  Estimate row;
  std::vector<double> draws;
  int chains = 1;
  LifeSummary life;
};

struct Decline {
  GrowthRate growth;
  std::string year;  // the last of the data
  // In that year. Its draws belong with those of the growth.
  std::optional<TotalAbundance> abundance;
};

Key growth_key();

void hand_on(Result& result, const GrowthRate& growth);
void hand_on(Result& result, const Decline& decline);

// From a `growth` result, for --growth-prior.
GrowthRate read_natural_growth(const Input& input, const std::string& group, Record record);
// From a `mortality` result. If `with_abundance`, refuses one that has no draws of it.
Decline read_decline(const Input& input, bool with_abundance, Record record);

}  // namespace iruka::internal
