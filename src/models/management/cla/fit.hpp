// The limit, and the rule's workings.
#pragma once

#include "models/management/cla/data.hpp"

namespace iruka::internal::cla {

struct Fit {
  double limit = 0, p_protected = 0;
  bool converged = false;
  std::array<double, years_of_a_limit> left{};  // the share of the limit that phasing out leaves in each year
  std::array<double, tunings.size()> by_tuning{};  // the limit
  Estimate depletion, productivity, capacity;
  std::vector<Estimate> sizes;                // in some of the years
  std::vector<double> limits, chances_below;  // L's distribution
};

Fit fit_rule(const Data& data, const ClaRuleOptions& rule);

}  // namespace iruka::internal::cla
