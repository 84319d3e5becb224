// The sentences and tables of `trend`.
#pragma once

#include "models/status/trend/fit.hpp"

namespace iruka::internal::trend {

void add_page(Result& result, const Data& data, const Fit& fit, const TrendOptions& options);

}  // namespace iruka::internal::trend
