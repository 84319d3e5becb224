// The rows and warnings of `depletion`.
#pragma once

#include "models/management/depletion/fit.hpp"

namespace iruka::internal::depletion {

void add_rows(Result& result, const Data& data, const Fit& fit);

}  // namespace iruka::internal::depletion
