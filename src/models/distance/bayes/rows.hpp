// The estimates and warnings of `bayes`.
#pragma once

#include "models/distance/bayes/fit.hpp"
#include "stage/rows/groups.hpp"

namespace iruka::internal::bayes {

// What `settings` says of an option that the prior decides.
constexpr const char* as_in_prior = "as in the prior";

// Those of the survey, and then the best of the `models` with the others beside it.
void add_rows(Result& result, const Data& data, const Fit& fit, const BayesOptions& options,
              NamedResults models);

}  // namespace iruka::internal::bayes
