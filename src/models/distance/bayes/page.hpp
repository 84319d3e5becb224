// The sentences, tables and figures of `bayes`.
#pragma once

#include "models/distance/bayes/fit.hpp"

namespace iruka::internal::bayes {

// To the rows of the best model.
void add_page(Result& result, const Data& data, const Fit& fit, const BayesOptions& options);

}  // namespace iruka::internal::bayes
