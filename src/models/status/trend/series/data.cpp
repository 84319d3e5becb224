#include "models/status/trend/series/data.hpp"

#include <set>

#include "stage/handoff/total_abundance.hpp"

namespace iruka::internal::trend {
namespace {

constexpr int longest_span = 500;

void place_estimates(Data& data) {
  std::set<int> surveyed;
  for (const BlockEstimate& one : data.estimates) surveyed.insert(year_of(one));
  refuse_repeats(data.estimates, [](const BlockEstimate& one) {
    return Labels{{"block", one.block}, {"year", one.year}};
  });
  data.blocks = block_names(data.estimates);
  data.years = {surveyed.begin(), surveyed.end()};
  for (const BlockEstimate& one : data.estimates) {
    data.block_of.push_back(index_of(data.blocks, one.block));
    data.year_of.push_back(index_of(data.years, year_of(one)));
  }
}

void check_span(const Data& data) {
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

void note_empty_blocks(const Data& data, Record record) {
  const Vector means = data.block_means();
  Names empty;
  for (Index b = 0; b < means.size(); ++b) {
    if (means[b] == 0) empty.push_back(data.blocks[b]);
  }
  if (!empty.empty())
    note(record, "Every estimate for {} {} is zero.", empty.size() == 1 ? "block" : "blocks",
         list_in_words(empty));
}

void warn_of_extrapolation(const Data& data, Record record) {
  if (data.to > data.years.back() || data.from < data.years.front())
    note(record, "The surveys run from {} to {}; beyond them the trend is extrapolated.", data.years.front(),
         data.years.back());
  check_age(record, data.to, data.years.back());
  check_old_blocks(record, data.estimates, std::min(data.to, data.years.back()));
  if (data.years.front() - data.from > longest_life) {
    warn(record, "old-estimate",
         "--from is {} years before the first survey, in {}, so the change since then rests on the model and "
         "not on data.",
         data.years.front() - data.from, data.years.front());
  }
}

}  // namespace

Vector Data::block_means() const {
  Vector sums = Vector::Zero(block_count());
  Vector counts = sums;
  for (std::size_t i = 0; i < estimates.size(); ++i) {
    sums[block_of[i]] += estimates[i].mean;
    ++counts[block_of[i]];
  }
  return sums.cwiseQuotient(counts);
}

Data read_data(BlockEstimates estimates, const TrendOptions& options, Record record) {
  std::stable_sort(estimates.begin(), estimates.end(), [](const BlockEstimate& a, const BlockEstimate& b) {
    return std::tie(a.year, a.block) < std::tie(b.year, b.block);
  });
  Data data{.estimates = std::move(estimates), .growth_range = options.growth_range};
  if (data.growth_range.empty() && options.method == "bootstrap") data.growth_range = paper_growth_range();
  place_estimates(data);
  data.errors = log_errors(data.estimates);
  data.from = options.from.value_or(data.years.front());
  data.to = options.to.value_or(data.years.back());
  check_span(data);
  if (data.block_means().sum() == 0)
    give_up("Every estimate is zero, so there is no abundance to follow. Check --where and --by.");
  note_empty_blocks(data, record);
  warn_of_extrapolation(data, record);
  check_modes(record, data.estimates);
  return data;
}

}  // namespace iruka::internal::trend
