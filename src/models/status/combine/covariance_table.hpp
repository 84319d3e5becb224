// A user's covariance of the log estimates: a square table labelled by the estimates' ids.
#pragma once

#include "models/status/estimates/block_estimates.hpp"

namespace iruka::internal::combine {

struct CovarianceTable {
  Matrix values;  // in the order of the estimates
  Reading account;
};

// Only with `may_have_others` may the table have ids that they lack.
CovarianceTable read_covariance(const Input& input, const TableOptions& options,
                                const BlockEstimates& estimates, bool may_have_others, Record record);

}  // namespace iruka::internal::combine
