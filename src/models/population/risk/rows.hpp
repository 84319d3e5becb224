// The estimates and warnings of `risk`.
#pragma once

#include "models/population/risk/fit.hpp"

namespace iruka::internal::risk {

void add_rows(Result& result, const Data& data, const Fit& fit, const RiskOptions& options);

}  // namespace iruka::internal::risk
