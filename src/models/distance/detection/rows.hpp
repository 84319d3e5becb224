// The rows and warnings of a fitted detection function.
#pragma once

#include "models/distance/detection/fit.hpp"
#include "stage/record/record.hpp"

namespace iruka::internal {

// Of a --min-shape without a hazard-rate, and of the models that were left out.
void warn_of_models(Record record, const Names& keys, double min_shape, const Names& failures);
// `lifted`: distances of 0 were moved to avoid one.
void warn_of_spike(Record record, const std::string& model, bool spike, bool lifted);
void warn_of_doubts(Record record, const DetectionFit& fit);
// Also warns of a poor fit.
void add_goodness_of_fit(Result& result, const GoodnessOfFit& goodness, const std::string& model);

}  // namespace iruka::internal
