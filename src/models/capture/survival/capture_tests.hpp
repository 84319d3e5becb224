// TEST2 and TEST3 of the time-dependent model (Burnham et al. 1987), each part as 2 x 2 tables.
#pragma once

#include "models/capture/histories/histories.hpp"

namespace iruka::internal::survival {

// Adds `fit_test` for each part and their sum, and `c_hat`. Each level of the factors is tested alone.
void add_capture_tests(Result& result, const Histories& histories);

}  // namespace iruka::internal::survival
