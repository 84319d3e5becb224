// What a fit met of each variable of its formula. Its coefficients say nothing of other levels, and little of
// far other values.
#pragma once

#include "base/covariate.hpp"
#include "base/formula.hpp"

namespace iruka::internal {

struct Extent {
  std::string variable;  // as the formula writes it
  // Of a factor. The others are measured from the first, whose name is empty if it is not known.
  Names levels;
  double lowest = 0, highest = 0;  // of a number, before any transform
};

using Extents = std::vector<Extent>;

// One for each variable of the formula, in its order. The covariates have at least one row, and no gap.
Extents extents_of(const Formula& formula, const Covariates& covariates);
// Null if there is none.
const Extent* find_extent(const Extents& extents, std::string_view variable);

}  // namespace iruka::internal
