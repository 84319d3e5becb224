// The estimates and warnings of `trend`.
#pragma once

#include "models/status/trend/fit.hpp"

namespace iruka::internal::trend {

void add_rows(Result& result, const Data& data, const Fit& fit);

}  // namespace iruka::internal::trend
