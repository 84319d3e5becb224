// The estimates and warnings of each Bayesian model.
#pragma once

#include "models/distance/bayes/fit.hpp"
#include "stage/rows/groups.hpp"

namespace iruka::internal::bayes {

// In the order of the candidates.
NamedResults model_rows(const Data& data, const Fit& fit);

}  // namespace iruka::internal::bayes
