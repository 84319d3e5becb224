// A user's covariance of the log estimates: a square table labelled by the estimates' ids.
#pragma once

#include "models/status/estimates/block_estimates.hpp"
#include "stage/options/option_set.hpp"

namespace iruka::internal {

void declare_covariance(OptionSet& set, Input& covariance);
void refuse_two_covariances(const Input& covariance, double shared_cv);

// In the order of the estimates. Only with `may_have_others` may the table have ids that they lack.
Matrix read_covariance(const Input& input, const TableOptions& options, const BlockEstimates& estimates,
                       bool may_have_others, Record record);

}  // namespace iruka::internal
