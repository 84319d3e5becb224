// Reads a prior from a file or an earlier fit.
#pragma once

#include "iruka/bayes.hpp"
#include "models/distance/bayes/prior.hpp"
#include "stage/record/record.hpp"

namespace iruka::internal::bayes {

Prior read_prior(const Input& input, const Survey& survey, const BayesOptions& options,
                 const std::string& group, Record record);

}  // namespace iruka::internal::bayes
