// TEST2 and TEST3 of the time-dependent model (Burnham et al. 1987), each part as 2 x 2 tables.
#pragma once

#include "models/capture/histories/histories.hpp"

namespace iruka::internal::capture {

struct CaptureTests {
  std::vector<Estimate> parts;  // those that could be made, and then their sum
  std::optional<double> transients_p_value;
  std::optional<Estimate> c_hat;              // if any could
  std::optional<Estimate> beyond_transients;  // the same without TEST3.SR

  [[nodiscard]] bool finds_transients() const { return transients_p_value.value_or(1) < 0.01; }
};

// Each level of the factors is tested alone.
CaptureTests test_captures(const Histories& histories);

}  // namespace iruka::internal::capture
