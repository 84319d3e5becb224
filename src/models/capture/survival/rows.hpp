// The estimates and warnings of `survival`.
#pragma once

#include "models/capture/survival/capture_tests.hpp"
#include "models/capture/survival/fit.hpp"

namespace iruka::internal::survival {

void add_rows(Result& result, const Histories& histories, const Fit& fit, const CaptureTests& tests);

}  // namespace iruka::internal::survival
