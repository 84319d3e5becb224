// The estimates and warnings of `g0`.
#pragma once

#include "models/distance/g0/fit.hpp"

namespace iruka::internal::g0 {

void add_rows(Result& result, const Data& data, const Fit& fit, const G0Options& options);

}  // namespace iruka::internal::g0
