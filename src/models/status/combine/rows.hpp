// The estimates and warnings of `combine`.
#pragma once

#include "models/status/combine/fit.hpp"

namespace iruka::internal::combine {

void add_rows(Result& result, const Data& data, const Fit& fit, const CombineOptions& options);

}  // namespace iruka::internal::combine
