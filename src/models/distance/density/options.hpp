// The options of a Horvitz-Thompson estimate.
#pragma once

#include "stage/options/option_set.hpp"

namespace iruka::internal {

void declare_variance(OptionSet& set, std::string& estimator);

}  // namespace iruka::internal
