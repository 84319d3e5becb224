// Life histories for the matrix model.
#pragma once

#include "support/support.hpp"

namespace iruka::internal {

inline std::string porpoise() { return example("finless-porpoise/porpoise.toml"); }

// Breeding at age 1 alone, so growth^2 = 0.9 * 0.9 * 1.25.
constexpr const char* simple_life =
    "max_age = 1\nfirst_reproduction = 1\ncalving_interval = 0.4\ngeneration_time = 10\n[[survival]]\nmean = "
    "0.9\nsd = 0\n";

}  // namespace iruka::internal
