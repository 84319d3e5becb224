#include "models/status/trend/data.hpp"

#include <set>

#include "numerics/random/random.hpp"
#include "numerics/simd/vector_math.hpp"

namespace iruka::internal::trend {
namespace {

constexpr int longest_span = 500;

void check_years(const TrendData& data) {
  if (data.years.size() == 1) {
    give_up(
        "All estimates are from the single year {}, which says nothing about a trend. Add other years, or "
        "use iruka pbr on that year's total.",
        data.years[0]);
  }
  if (data.from >= data.to)
    refuse("--from is {} and --to is {}, but --from must be the earlier year.", data.from, data.to);
  const int first = std::min(data.from, data.years.front());
  const int last = std::max(data.to, data.years.back());
  if (last - first > longest_span)
    refuse("The years run from {} to {}. Write each in full, as in 2006.", first, last);
}

}  // namespace

TrendData::TrendData(const BlockEstimates& given, const TrendOptions& options)
    : estimates(given),
      blocks(block_names(given)),
      errors(log_errors(given)),
      growth_range(options.growth_range.empty() && options.method == "bootstrap" ? paper_growth_range()
                                                                                 : options.growth_range) {
  std::set<int> surveyed;
  for (const BlockEstimate& estimate : estimates) surveyed.insert(internal::year_of(estimate));
  refuse_repeats(estimates, [](const BlockEstimate& one) {
    return Labels{{"block", one.block}, {"year", one.year}};
  });
  years = {surveyed.begin(), surveyed.end()};
  for (const BlockEstimate& estimate : estimates) {
    block_of.push_back(index_of(blocks, estimate.block));
    year_of.push_back(index_of(years, internal::year_of(estimate)));
  }
  from = options.from.value_or(years.front());
  to = options.to.value_or(years.back());
  check_years(*this);
  if (block_means().sum() == 0)
    give_up("Every estimate is zero, so there is no abundance to follow. Check --where and --by.");
}

Vector TrendData::block_means() const {
  Vector sums = Vector::Zero(block_count());
  Vector counts = sums;
  for (std::size_t i = 0; i < estimates.size(); ++i) {
    sums[block_of[i]] += estimates[i].mean;
    ++counts[block_of[i]];
  }
  return sums.cwiseQuotient(counts);
}

// Between two known years the walk is a Brownian bridge, and beyond them it goes on freely.
Vector TrendDraws::walk_in(int year) const {
  const auto after = walk.lower_bound(year);
  if (after != walk.end() && after->first == year) return after->second;
  const auto& [near_year, near] = after == walk.begin() ? *after : *std::prev(after);
  Vector values = near;
  double span = std::abs(year - near_year);
  if (after != walk.begin() && after != walk.end()) {
    const double part = span / (after->first - near_year);
    values += part * (after->second - near);
    span *= 1 - part;
  }
  Random random(seed, Stream::unsurveyed_years, year);
  for (Index i = 0; i < values.size(); ++i) values[i] += process_sd[i] * std::sqrt(span) * random.normal();
  return values;
}

void TrendDraws::pin(int year) {
  if (!walk.empty()) walk.emplace(year, walk_in(year));
}

Vector TrendDraws::log_total(int year) const {
  Vector logs = log_reference + (year - reference_year) * slope;
  if (!walk.empty()) logs += walk_in(year);
  return logs;
}

Vector TrendDraws::total(int year) const {
  Vector totals = log_total(year);
  vector_math().exp(totals.data(), totals.data(), totals.size());
  return totals;
}

Vector TrendDraws::growth(int from, int to) const {
  Vector factors = slope;
  if (!walk.empty()) factors += (walk_in(to) - walk_in(from)) / (to - from);
  vector_math().exp(factors.data(), factors.data(), factors.size());
  return factors;
}

}  // namespace iruka::internal::trend
