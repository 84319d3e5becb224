// The sentences, tables and figures of `mortality`.
#pragma once

#include "models/population/mortality/fit.hpp"

namespace iruka::internal::mortality {

void add_page(Result& result, const Data& data, const Fit& fit, const ChainPlan& plan);

}  // namespace iruka::internal::mortality
