#include "models/status/estimates/block_estimates.hpp"

#include "base/range.hpp"
#include "numerics/special/special.hpp"
#include "stage/handoff/total_abundance.hpp"
#include "stage/uncertainty/intervals.hpp"

namespace iruka::internal {
Labels BlockEstimate::labels() const {
  Labels all{{"stratum", block}, {"year", year}, {"mode", mode}, {"id", id}};
  std::erase_if(all, [](const auto& label) { return label.second.empty(); });
  return all;
}

double BlockEstimate::own_cv() const {
  return std::sqrt(std::max({square(cv) - variance_of(shared), square(least_own_cv), square(cv / 100)}));
}

Estimate BlockEstimate::row() const {
  return draws.empty() ? lognormal_row({"abundance", labels()}, estimate, estimate * cv)
                       : draws_row({"abundance", labels()}, draws);
}

Names block_names(const BlockEstimates& estimates) {
  Names names;
  for (const BlockEstimate& estimate : estimates) names.push_back(estimate.block);
  return sorted_distinct(std::move(names));
}

int year_of(const BlockEstimate& estimate) {
  if (estimate.year.empty())
    refuse("{} has no year. Give the table, or the sightings file that it came from, a column 'year'.",
           estimate.place);
  const std::optional<double> year = parse_number(estimate.year);
  if (!year || !whole_from(0, 9999).holds(*year))
    refuse(
        "{}: the year is {}, but must be a whole number such as 2006. For a season, give the year in which "
        "it ends.",
        estimate.place, in_quotes(estimate.year));
  return static_cast<int>(*year);
}

void refuse_repeats(const BlockEstimates& estimates, const std::function<Labels(const BlockEstimate&)>& key) {
  std::map<Labels, const BlockEstimate*> seen;
  for (const BlockEstimate& estimate : estimates) {
    const auto [entry, is_new] = seen.emplace(key(estimate), &estimate);
    if (!is_new)
      refuse("There are two estimates for {}: {} and {}. Remove one, or separate them with --by or --where.",
             describe(entry->first), entry->second->place, estimate.place);
  }
}

void check_old_blocks(Record record, const BlockEstimates& estimates, double year) {
  std::map<std::string, std::pair<double, double>> latest;  // the year and the estimate
  for (const BlockEstimate& one : estimates)
    latest[one.block] = std::max(latest[one.block], {parse_number(one.year).value_or(year), one.mean});
  Names old;
  double in_old = 0;
  double in_all = 0;
  for (const auto& [block, survey] : latest) {
    in_all += survey.second;
    if (year - survey.first <= longest_life) continue;
    old.push_back(block);
    in_old += survey.second;
  }
  if (in_old <= 0.2 * in_all) return;
  warn(record, "old-estimate",
       "By their latest estimates, {} of the animals are in {}, last surveyed over eight years before {}. "
       "That part of the total rests on the model and not on data, and should not set a limit. Survey it "
       "again.",
       percent(in_old / in_all), list_in_words(old), year);
}

void check_modes(Record record, const BlockEstimates& estimates) {
  const auto in_other_mode = [&](const BlockEstimate& one) { return one.mode != estimates[0].mode; };
  if (std::any_of(estimates.begin(), estimates.end(), in_other_mode)) {
    warn(record, "mixed-modes",
         "The estimates are not all from one survey mode, and any difference between the modes will pass for "
         "a change in abundance. Choose one with --where, or use iruka combine --trend.");
  }
}

bool any_shared_error(const BlockEstimates& estimates) {
  return std::any_of(estimates.begin(), estimates.end(),
                     [](const BlockEstimate& one) { return !one.shared.empty(); });
}

bool any_marked_only(const BlockEstimates& estimates) {
  return std::any_of(estimates.begin(), estimates.end(),
                     [](const BlockEstimate& one) { return one.marked_only; });
}

BlockEstimates without_indices(BlockEstimates estimates) {
  std::erase_if(estimates, [](const BlockEstimate& one) { return !one.series.empty(); });
  return estimates;
}

Matrix LogErrors::covariance() const {
  Matrix whole = product(shared, shared.transpose());
  for (Index i = 0; i < whole.rows(); ++i) whole(i, i) += square(own[i]);
  return whole;
}

LogErrors log_errors(const BlockEstimates& estimates) {
  Names sources;
  for (const BlockEstimate& estimate : estimates) {
    for (const auto& entry : estimate.shared) sources.push_back(entry.first);
  }
  sources = sorted_distinct(std::move(sources));
  LogErrors errors{sources, Matrix::Zero(std::ssize(estimates), std::ssize(sources)),
                   Vector(estimates.size())};
  for (Index i = 0; i < errors.own.size(); ++i) {
    const BlockEstimate& estimate = estimates[i];
    const double variance = variance_of(estimate.shared);
    for (const auto& [source, loading] : estimate.shared) {
      if (variance > 0)
        errors.shared(i, index_of(sources, source)) = loading * std::sqrt(std::log1p(variance) / variance);
    }
    errors.own[i] = std::sqrt(std::log1p(square(estimate.own_cv()) / (1 + variance)));
  }
  return errors;
}

}  // namespace iruka::internal
