// The options of a detection function that is fitted by maximum likelihood.
#pragma once

#include "stage/options/option_set.hpp"

namespace iruka::internal {

void declare_min_shape(OptionSet& set, double& min_shape);

}  // namespace iruka::internal
