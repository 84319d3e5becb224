// The estimates and warnings of `abundance`.
#pragma once

#include "models/distance/abundance/fit.hpp"

namespace iruka::internal::abundance {

void add_rows(Result& result, const Data& data, const Fit& fit, const AbundanceOptions& options);

}  // namespace iruka::internal::abundance
