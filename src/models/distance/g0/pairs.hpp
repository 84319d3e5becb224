// Who saw each sighting, from a table with two rows for each or with two columns.
#pragma once

#include <array>
#include <map>

#include "iruka/g0.hpp"
#include "models/distance/survey/survey_tables.hpp"

namespace iruka::internal::g0 {

struct Pair {
  std::array<Index, 2> rows{-1, -1};
  std::array<bool, 2> detected{};
};

// By the row that stands for the sighting.
using Pairs = std::map<Index, Pair>;

Pairs read_pairs(const Frame& frame, const G0Options& options);
// The other observer's row of a sighting shares its fate.
void drop_partners(const Frame& frame, const Pairs& pairs);

}  // namespace iruka::internal::g0
