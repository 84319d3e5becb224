// The sentences, tables and figures of `combine`.
#pragma once

#include "models/status/combine/fit.hpp"

namespace iruka::internal::combine {

void add_page(Result& result, const Data& data, const Fit& fit, const CombineOptions& options);

}  // namespace iruka::internal::combine
