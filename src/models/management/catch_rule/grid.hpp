// For each productivity, a row of carrying capacities K that follows the rule's posterior.
//
// With K0 the least K that survives the catches, the depletion goes from 0 to 1 over some 30 powers of e of
// K - K0, and the likelihood may lie in any of them. So a first row is even in log(K - K0), and a second is
// closest where the first found the most probability.
#pragma once

#include "models/management/catch_rule/model.hpp"
#include "models/management/stock/kernel.hpp"

namespace iruka::internal {

// The productivities run fastest.
struct RuleGrid {
  Array capacity;
  Array deficit;    // 1 - D in the year of the limit
  Array mass;       // of the cell that ends at each point, over exp(log_scale)
  Array log_scale;  // for each productivity
};

RuleGrid lay_grid(const Evidence& evidence, const ClaRuleOptions& rule, const Array& productivities,
                  Index capacities);

}  // namespace iruka::internal
