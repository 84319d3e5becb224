// What `combine` reads: the estimates, the terms that they allow, and their sampling errors.
#pragma once

#include "iruka/combine.hpp"
#include "models/status/combine/terms.hpp"
#include "models/status/estimates/block_estimates.hpp"

namespace iruka::internal::combine {

struct Data {
  BlockEstimates estimates;
  Terms terms;
  Vector logs;  // y
  EffectGroups groups;
  // Sigma: from `errors`, or where that would be slow or wrong, by its lower Cholesky factor.
  LogErrors errors;
  std::optional<Matrix> factor;
  bool one_a_year = false;  // no block has two estimates in a year
};

Data read_data(BlockEstimates estimates, const CombineOptions& options, Record record);

}  // namespace iruka::internal::combine
