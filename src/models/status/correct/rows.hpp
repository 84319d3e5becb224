// The estimates of `correct`.
#pragma once

#include "models/status/correct/fit.hpp"

namespace iruka::internal::correct {

void add_rows(Result& result, const Fit& fit);

}  // namespace iruka::internal::correct
