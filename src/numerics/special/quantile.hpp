// Quantiles and order statistics.
#pragma once

#include <span>

#include "base/limits.hpp"

namespace iruka::internal {

// As std::nth_element, in a third of its time for draws in random order.
void put_in_place(std::span<double> values, Index place);

// As std::sort, without the branches that draws in random order make slow.
void sort_draws(std::span<double> values);

// R's default quantile (type 7) of sorted values.
double sorted_quantile(std::span<const double> sorted, double level);
// The same for values in any order, which it rearranges.
double quantile(std::span<double> values, double level);

}  // namespace iruka::internal
