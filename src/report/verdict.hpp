// Whether a fit's diagnostics are sound, in one line.
#pragma once

#include "iruka/result.hpp"

namespace iruka::internal {

struct DiagnosticVerdict {
  bool sound = true;
  std::string line;
};

// From the warnings that concern the fit. Those that it repeats from an earlier step are not about its own
// diagnostics.
DiagnosticVerdict judge_diagnostics(const std::vector<Warning>& warnings, const std::string& untested);

}  // namespace iruka::internal
