// TEST2 and TEST3 of the time-dependent model (Burnham et al. 1987), each part as 2 x 2 tables.
#pragma once

#include "models/capture/histories/histories.hpp"

namespace iruka::internal::survival {

struct CaptureTests {
  std::vector<Estimate> parts;  // those that could be made, and then their sum
  std::optional<double> transients_p_value;
  std::optional<Estimate> c_hat;  // if any could
};

// Each level of the factors is tested alone.
CaptureTests test_captures(const Histories& histories);

}  // namespace iruka::internal::survival
