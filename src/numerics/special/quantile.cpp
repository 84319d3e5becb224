#include "numerics/special/quantile.hpp"

#include <algorithm>
#include <array>
#include <boost/sort/pdqsort/pdqsort.hpp>

namespace iruka::internal {
namespace {

// Moves the values that pass to the front, and counts them. It has no branch, which could not be predicted.
template <class Test>
Index gather(std::span<double> values, Test passes) {
  Index count = 0;
  for (double& slot : values) {
    const double value = slot;
    slot = values[count];
    values[count] = value;
    count += passes(value) ? 1 : 0;
  }
  return count;
}

// A value whose rank is likely to be a little past `place`, on the side where more values are dropped.
double pivot_near(std::span<const double> values, Index place) {
  constexpr Index size = 9;
  const Index count = std::ssize(values);
  std::array<double, size> sample{};
  for (Index i = 0; i < size; ++i) sample[i] = values[i * count / size];
  const Index rank = 1 + place * (size - 2) / count;
  std::nth_element(sample.begin(), sample.begin() + rank, sample.end());
  return sample[rank];
}

}  // namespace

void put_in_place(std::span<double> values, Index place) {
  // The limit on rounds leaves an unlucky order to the standard algorithm.
  for (int round = 0; round < 30 && values.size() > 30; ++round) {
    const double pivot = pivot_near(values, place);
    Index split = gather(values, [=](double value) { return value < pivot; });
    if (split == 0) {
      split = gather(values, [=](double value) { return value == pivot; });
      if (place < split) return;
    }
    values = place < split ? values.first(split) : values.subspan(split);
    if (place >= split) place -= split;
  }
  std::nth_element(values.begin(), values.begin() + place, values.end());
}

void sort_draws(std::span<double> values) { boost::sort::pdqsort_branchless(values.begin(), values.end()); }

double sorted_quantile(std::span<const double> sorted, double level) {
  const double place = level * static_cast<double>(sorted.size() - 1);
  const auto below = static_cast<std::size_t>(place);
  const double share = place - static_cast<double>(below);
  return share == 0 || sorted[below] == sorted[below + 1]
             ? sorted[below]
             : sorted[below] + share * (sorted[below + 1] - sorted[below]);
}

double quantile(std::span<double> values, double level) {
  const auto below = static_cast<Index>(level * static_cast<double>(values.size() - 1));
  // The neighbour is sought on the shorter side.
  if (level < 0.5 && values.size() > 1) {
    put_in_place(values, below + 1);
    std::swap(values[below], *std::max_element(values.begin(), values.begin() + below + 1));
  } else {
    put_in_place(values, below);
    if (below + 1 < std::ssize(values))
      std::swap(values[below + 1], *std::min_element(values.begin() + below + 1, values.end()));
  }
  return sorted_quantile(values, level);
}

}  // namespace iruka::internal
