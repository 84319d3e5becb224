#include "numerics/special/bucket_sort.hpp"

#include <algorithm>
#include <boost/sort/insert_sort/insert_sort.hpp>
#include <boost/sort/pdqsort/pdqsort.hpp>
#include <cmath>
#include <numeric>

#include "numerics/special/quantile.hpp"

namespace iruka::internal {
namespace {

// Equal steps over the range of a sample, which a long tail stretches less than it would the whole.
class Buckets {
 public:
  Buckets(std::span<const double> values, std::size_t last) : last_(static_cast<double>(last)) {
    double least = values.front();
    double most = least;
    for (std::size_t i = 0; i < values.size(); i += 1 + values.size() / 200) {
      least = std::min(least, values[i]);
      most = std::max(most, values[i]);
    }
    start_ = least;
    scale_ = last_ / (most - least);
    if (!std::isnormal(scale_)) scale_ = 1;
  }

  [[nodiscard]] int of(double value) const {
    return static_cast<int>(std::min(std::max(0.0, (value - start_) * scale_), last_));
  }

  // How many of the values lie before each bucket, and then how many there are.
  [[nodiscard]] std::vector<int> starts(std::span<const double> values) const {
    std::vector<int> counts(static_cast<std::size_t>(last_) + 2);
    for (const double value : values) ++counts[of(value) + 1];
    std::partial_sum(counts.begin(), counts.end(), counts.begin());
    return counts;
  }

 private:
  double last_, start_ = 0, scale_ = 0;
};

}  // namespace

std::vector<Ranked> in_order(const std::vector<double>& values) {
  if (values.empty()) return {};
  const Buckets buckets(values, values.size());
  std::vector<int> next = buckets.starts(values);  // of each bucket, its next free slot
  std::vector<Ranked> ranked(values.size());
  for (Index i = 0; i < std::ssize(values); ++i) ranked[next[buckets.of(values[i])]++] = {values[i], i};

  constexpr int crowded = 16;
  const auto by_value = [](const Ranked& a, const Ranked& b) { return a.value < b.value; };
  int from = 0;
  for (const int to : next) {
    if (to - from > crowded)
      boost::sort::pdqsort_branchless(ranked.begin() + from, ranked.begin() + to, by_value);
    from = to;
  }
  boost::sort::insert_sort(ranked.begin(), ranked.end(), by_value);
  return ranked;
}

std::vector<double> quantiles(std::span<const double> values, const std::vector<double>& levels) {
  const Buckets buckets(values, values.size() / 8);
  const std::vector<int> starts = buckets.starts(values);
  const Index last = std::ssize(values) - 1;
  const auto bucket_with = [&](Index rank) {
    return std::upper_bound(starts.begin(), starts.end(), std::min(rank, last)) - starts.begin() - 1;
  };
  std::vector<int> is_wanted(starts.size());
  for (const double level : levels) {
    const auto below = static_cast<Index>(level * static_cast<double>(last));
    is_wanted[bucket_with(below)] = is_wanted[bucket_with(below + 1)] = 1;
  }
  std::vector<double> near;
  for (const double value : values) {
    if (is_wanted[buckets.of(value)] != 0) near.push_back(value);
  }
  sort_draws(near);
  std::vector<double> found;
  for (const double level : levels) {
    const double place = level * static_cast<double>(last);
    const auto below = static_cast<Index>(place);
    const Index bucket = bucket_with(below);
    const auto first = std::partition_point(near.begin(), near.end(),
                                            [&](double value) { return buckets.of(value) < bucket; });
    const std::span pair(first + (below - starts[bucket]), below < last ? 2 : 1);
    found.push_back(sorted_quantile(pair, place - static_cast<double>(below)));
  }
  return found;
}

}  // namespace iruka::internal
