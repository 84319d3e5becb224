// The sentences, tables and figures of `correct`.
#pragma once

#include "models/status/correct/fit.hpp"

namespace iruka::internal::correct {

void add_page(Result& result, const Fit& fit, const CorrectOptions& options);

}  // namespace iruka::internal::correct
