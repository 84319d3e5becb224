// The sentences, tables and figures of `depletion`.
#pragma once

#include "models/management/depletion/fit.hpp"

namespace iruka::internal::depletion {

void add_page(Result& result, const Data& data, const Fit& fit);

}  // namespace iruka::internal::depletion
