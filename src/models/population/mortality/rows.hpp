// The estimates and warnings of `mortality`.
#pragma once

#include "models/population/mortality/fit.hpp"

namespace iruka::internal::mortality {

void add_rows(Result& result, const Data& data, const Fit& fit);

}  // namespace iruka::internal::mortality
