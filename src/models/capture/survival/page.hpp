// The sentences, tables and figures of `survival`.
#pragma once

#include "models/capture/survival/fit.hpp"

namespace iruka::internal::survival {

void add_page(Result& result, const Histories& histories, const Fit& fit);

}  // namespace iruka::internal::survival
