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

}  // namespace iruka::internal
