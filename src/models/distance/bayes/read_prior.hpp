// Reads a prior from a file or an earlier fit.
#pragma once

#include "iruka/bayes.hpp"
#include "models/distance/bayes/prior.hpp"
#include "stage/record/record.hpp"

namespace iruka::internal::bayes {

Prior read_prior(const Input& input, const BayesOptions& options, const std::string& group, Record record);

// Puts the scale's intercept into the survey's unit.
void convert_unit(Prior& prior, const std::string& unit, Record record);

}  // namespace iruka::internal::bayes
