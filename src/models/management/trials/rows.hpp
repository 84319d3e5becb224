// The rows and warnings of `trials`.
#pragma once

#include "models/management/trials/fit.hpp"

namespace iruka::internal::trials {

void add_rows(Result& result, const std::vector<Outcome>& outcomes);

// Of tuned trials, the one with the least value; otherwise the one that falls furthest short of its
// objective.
const Outcome& hardest(const std::vector<Outcome>& outcomes);
// Its label among the robustness trials, if it is one.
Labels labels_of(const Outcome& outcome, const std::vector<Outcome>& outcomes);

}  // namespace iruka::internal::trials
