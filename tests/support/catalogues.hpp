// Simulated photo-ID catalogues for the tests.
#pragma once

#include "support/support.hpp"

namespace iruka::internal {

// Of the kind closed, open or robust. `more` adds keys to the design.
inline std::string catalogue_design(const std::string& kind, const std::string& more, int animals = 400) {
  return fmt::format("kind = '{}'\nyears = [{}]\n{}abundance = {}\nrecapture = 0.4\n{}\n", kind,
                     kind == "closed" ? "2016" : "2010, 2011, 2013, 2014, 2016",
                     kind == "open" ? "" : "occasions = 4\n", animals, more);
}

inline std::string photographed(const std::string& kind, const std::string& more, int animals = 400) {
  return simulated(catalogue_design(kind, more, animals));
}

// Of the first warning with this code; empty if there is none.
inline std::string message_of(const Result& result, const std::string& code) {
  const auto found = std::find_if(result.warnings.begin(), result.warnings.end(),
                                  [&](const Warning& one) { return one.code == code; });
  return found == result.warnings.end() ? "" : found->message;
}

}  // namespace iruka::internal
