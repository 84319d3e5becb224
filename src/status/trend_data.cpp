#include "status/trend_data.hpp"

#include <set>

#include "inference/vector_math.hpp"

namespace iruka {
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
      least_growth(options.growth_range.front()),
      most_growth(options.growth_range.back()) {
  std::set<int> surveyed;
  for (const BlockEstimate& estimate : estimates) surveyed.insert(iruka::year_of(estimate));
  refuse_repeats(estimates, [](const BlockEstimate& one) {
    return Labels{{"block", one.block}, {"year", one.year}};
  });
  years = {surveyed.begin(), surveyed.end()};
  for (const BlockEstimate& estimate : estimates) {
    block_of.push_back(index_of(blocks, estimate.block));
    year_of.push_back(index_of(years, iruka::year_of(estimate)));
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

Vector TrendDraws::total(double year) const {
  const VectorMath& math = vector_math();
  Vector totals(growth.size());
  math.log(growth.data(), totals.data(), totals.size());
  totals = log_reference + (year - reference_year) * totals;
  math.exp(totals.data(), totals.data(), totals.size());
  return totals;
}

}  // namespace iruka
