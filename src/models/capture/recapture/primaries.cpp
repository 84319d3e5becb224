#include "models/capture/recapture/primaries.hpp"

#include <cmath>

namespace iruka::internal::recapture {
namespace {

// `parts` starts a new primary after occasion t.
Primaries join_unless(const Histories& histories, const std::function<bool(Index)>& parts) {
  std::vector<Index> primary_of{0};
  for (Index t = 0; t < std::ssize(histories.intervals); ++t)
    primary_of.push_back(primary_of.back() + (parts(t) ? 1 : 0));
  return {pool_occasions(histories, primary_of), primary_of};
}

Primaries join_by_season(const Histories& histories) {
  Primaries primaries = join_unless(
      histories, [&](Index t) { return histories.periods[t + 1].season != histories.periods[t].season; });
  Histories& pooled = primaries.histories;
  for (std::size_t j = 0; j < pooled.periods.size(); ++j) {
    pooled.occasions[j] = std::to_string(pooled.periods[j].season);
    if (j > 0) pooled.intervals[j - 1] = pooled.periods[j].season - pooled.periods[j - 1].season;
  }
  return primaries;
}

Primaries join_by_gaps(const Histories& histories, double days) {
  Primaries primaries = join_unless(histories, [&](Index t) {
    return std::round(365.25 * (in_years(histories.periods[t + 1].first) -
                                in_years(histories.periods[t].last))) > days;
  });
  Histories& pooled = primaries.histories;
  const auto middle = [&](std::size_t j) {
    return (in_years(pooled.periods[j].first) + in_years(pooled.periods[j].last)) / 2;
  };
  for (std::size_t j = 0; j < pooled.periods.size(); ++j) {
    pooled.occasions[j] = date_label(pooled.periods[j].first);
    if (j > 0) pooled.intervals[j - 1] = middle(j) - middle(j - 1);
  }
  return primaries;
}

}  // namespace

Histories pool_occasions(const Histories& histories, const std::vector<Index>& group_of) {
  Histories pooled{.records = histories.records};
  std::vector<Index> starts;
  double since_start = 0;
  for (Index t = 0; t < std::ssize(group_of); ++t) {
    if (group_of[t] == std::ssize(starts)) {
      if (!starts.empty()) pooled.intervals.push_back(since_start);
      since_start = 0;
      starts.push_back(t);
      pooled.occasions.push_back(histories.occasions[t]);
      if (!histories.periods.empty()) pooled.periods.push_back(histories.periods[t]);
    }
    if (t < std::ssize(histories.intervals)) since_start += histories.intervals[t];
  }
  pooled.by_occasion = take_rows(histories.by_occasion, starts);
  for (History& animal : pooled.records) animal.seen.assign(starts.size(), '0');
  for (Index t = 0; t < std::ssize(group_of); ++t) {
    const Index group = group_of[t];
    if (group < 0) continue;
    if (!pooled.periods.empty()) pooled.periods[group] = pooled.periods[group].joined(histories.periods[t]);
    for (std::size_t c = 0; c < pooled.by_occasion.size(); ++c) {
      double& value = pooled.by_occasion[c].values[group];
      if (value != histories.by_occasion[c].values[t]) value = NAN;
    }
    for (std::size_t i = 0; i < pooled.records.size(); ++i) {
      if (histories.records[i].seen[t] == '1') pooled.records[i].seen[group] = '1';
    }
  }
  return pooled;
}

Primaries join_by_intervals(const Histories& histories) {
  Primaries primaries = join_unless(histories, [&](Index t) { return histories.intervals[t] > 0; });
  Histories& pooled = primaries.histories;
  Names years;
  for (const Period& period : pooled.periods) years.push_back(std::to_string(period.season));
  if (!years.empty() && sorted_distinct(years) == years) {
    pooled.occasions = years;
  } else if (years.empty()) {
    for (std::size_t j = 0; j < pooled.occasions.size(); ++j) pooled.occasions[j] = std::to_string(j + 1);
  }
  return primaries;
}

Primaries find_primaries(const Histories& histories, const RecaptureOptions& options, Record record) {
  if (contains(histories.intervals, 0)) {
    warn_unused(record, {{"primary", !options.primary.empty()}}, "the intervals of 0 make the primaries");
    return join_by_intervals(histories);
  }
  if (histories.periods.empty())
    refuse(
        "The robust design needs to know which occasions form a primary. Give the {} between the occasions "
        "with --intervals, in years, with 0 within a primary, as in 0,0,1,0,0.",
        count_of(std::ssize(histories.intervals), "gap"));
  warn_unused(record, {{"intervals", !options.intervals.empty()}},
              "it has no 0, so the dates make the primaries");
  if (options.primary.empty()) record.settle("primary", std::string("year"));
  const std::optional<double> days = parse_number(options.primary);
  if (days) return join_by_gaps(histories, *days);
  std::set<int> surveyed;
  for (const Period& period : histories.periods) surveyed.insert(period.first.month);
  warn_of_split_season(surveyed, options.months, record);
  return join_by_season(histories);
}

}  // namespace iruka::internal::recapture
