// The estimates and warnings of `survival`.
#pragma once

#include "models/capture/survival/fit.hpp"

namespace iruka::internal::survival {

void add_rows(Result& result, const Histories& histories, const Fit& fit);

}  // namespace iruka::internal::survival
