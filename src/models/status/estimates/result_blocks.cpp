#include "models/status/estimates/result_blocks.hpp"

#include <set>

#include "stage/handoff/shared_errors.hpp"
#include "stage/lookup/lookup.hpp"

namespace iruka::internal {
namespace {

// The labels that tell the result's independent analyses apart, with the row's values.
Labels analysis_of(const Result& fit, const Estimate& row) {
  const std::string group = label_of(row.labels, fit.grouped_by);
  return group.empty() ? Labels() : Labels{{fit.grouped_by, group}};
}

double figure_or(const Result& fit, std::string_view quantity, const Labels& labels, double fallback) {
  const Estimate* row = fit.find(quantity, labels);
  return row == nullptr ? fallback : row->estimate.value_or(fallback);
}

// g(0) is log-normal about its estimate, so dividing by it makes the mean of the draws too high by this
// factor. Later stages put that error back themselves.
double skew_of_g0(const Loadings& shared) {
  double variance = 0;
  for (const auto& [source, loading] : shared) variance += source.starts_with("g0:") ? square(loading) : 0;
  return std::sqrt(1 + variance);
}

// What a sighting would have stood for in a block of `abundance` that had none, by the survey's other blocks.
double per_sighting_elsewhere(const Result& fit, const Estimate& row, const BlockEstimate& one) {
  double animals = 0;
  double sightings = 0;
  for (const Estimate* area : rows_of(fit, "area", analysis_of(fit, row))) {
    if (label_of(area->labels, "stratum") == "Total") continue;
    animals += figure_or(fit, "abundance", area->labels, 0) * figure_or(fit, "effort", area->labels, 0) /
               area->estimate.value_or(1);
    sightings += figure_or(fit, "sightings", area->labels, 0);
  }
  return sightings > 0 && one.effort > 0 ? animals / sightings * one.area / one.effort : 0;
}

// N = n mean(abundance / encounter rate) / sum(l), and cv^2 = 1 / n + kappa^2 sum(l^2) / sum(l)^2. The rate
// is independent of the rest, so that mean is also the ratio of the two means, which a long tail can spoil.
void take_own_count(const Result& fit, const Estimate& row, BlockEstimate& one) {
  const double sightings = value_of(fit, "sightings", row.labels);
  const double clustering = 1 / figure_or(fit, "count_dispersion", analysis_of(fit, row), HUGE_VAL);
  // Release 0.1 stored only the number of lines.
  const double lines = figure_or(fit, "effective_lines", row.labels, figure_or(fit, "lines", row.labels, 1));
  const Draws* rates = find_draws(fit, {"encounter_rate", row.labels});
  if (rates == nullptr || rates->values.size() != one.draws.size() || one.effort <= 0)
    refuse("{} lacks its draws or its effort. Run iruka bayes again.", one.place);
  one.per_sighting = to_vector(one.draws).cwiseQuotient(to_vector(rates->values).cwiseMax(1e-300)).mean() /
                     (one.effort * skew_of_g0(one.shared));
  one.estimate = one.mean = sightings * one.per_sighting;
  one.cv = sightings > 0 ? std::sqrt(1 / sightings + clustering / lines + variance_of(one.shared)) : 0;
  one.draws.clear();
}

// A later stage finds an estimate's own error by taking the shared ones from its CV. Where those are large,
// the Monte Carlo error of the draws' CV would swamp what is left.
void steady_moments(const Result& fit, const Estimate& row, BlockEstimate& one) {
  const Estimate* rate = fit.find("encounter_rate", row.labels);
  if (row.mean > 0) {
    one.cv = row.se.value_or(0) / one.mean;
    one.mean /= skew_of_g0(one.shared);
  }
  if (rate == nullptr || !rate->cv) return;
  one.least_own_cv = *rate->cv;
  if (fit.stage == "bayes") one.cv = std::sqrt((1 + square(*rate->cv)) * (1 + variance_of(one.shared)) - 1);
}

// Lines can agree by chance, which must not make an estimate pass for thousands of sightings.
void doubt_tiny_cv(const Result& fit, const Estimate& row, BlockEstimate& one) {
  const double sightings = figure_or(fit, "sightings", row.labels, 0);
  if (sightings > 0 && one.own_cv() * std::sqrt(sightings) < 0.1) one.least_own_cv = 1 / std::sqrt(sightings);
}

void add_tallies(std::vector<ClassTally>& sums, const std::vector<ClassTally>& more) {
  for (const ClassTally& tally : more) {
    const auto same = std::find_if(sums.begin(), sums.end(), [&](const ClassTally& other) {
      return other.conditions == tally.conditions;
    });
    if (same == sums.end()) {
      sums.push_back(tally);
    } else {
      same->count += tally.count;
    }
  }
}

BlockEstimate mean_by_effort(const BlockEstimates& strata) {
  const BlockEstimate& first = strata[0];
  BlockEstimate mean{.block = "All",
                     .year = first.year,
                     .place = first.place,
                     .analysis = first.analysis,
                     .effort_unit = first.effort_unit,
                     .area_unit = first.area_unit,
                     .corrected = first.corrected};
  for (const BlockEstimate& one : strata) mean.effort += one.effort;
  double own_variance = 0;
  for (const BlockEstimate& one : strata) {
    const double weight = one.effort / mean.effort;
    mean.estimate += weight * one.estimate;
    mean.mean += weight * one.mean;
    mean.area += weight * one.area;
    // Each sighting stands for weight * per_sighting of the mean, and falls in a stratum by its effort.
    mean.per_sighting += square(weight) * one.per_sighting;
    own_variance += square(weight * one.mean * one.own_cv());
    for (const auto& [source, loading] : one.shared) mean.shared[source] += weight * one.mean * loading;
    mean.draws.resize(std::max(mean.draws.size(), one.draws.size()));
    for (std::size_t d = 0; d < one.draws.size(); ++d) mean.draws[d] += weight * one.draws[d];
    add_tallies(mean.tallies, one.tallies);
  }
  if (mean.mean == 0) mean.shared = first.shared;
  if (mean.mean == 0) return mean;
  for (auto& entry : mean.shared) entry.second /= mean.mean;
  mean.cv = std::sqrt(own_variance / square(mean.mean) + variance_of(mean.shared));
  return mean;
}

}  // namespace

BlockEstimates mean_of_repeats(const BlockEstimates& strata) {
  std::map<std::string, BlockEstimates> of_year;
  for (const BlockEstimate& one : strata) of_year[one.year].push_back(one);
  BlockEstimates means;
  for (const auto& entry : of_year) means.push_back(mean_by_effort(entry.second));
  return means;
}

bool is_shrunk(const Result& fit) {
  // What `correct` makes of such posteriors is marked, except by release 0.1.
  const bool corrected = fit.stage == "correct" && !fit.draws.empty() &&
                         (fit.version.starts_with("0.1.") || has_warning(fit, "shrunk"));
  if ((fit.stage != "bayes" && !corrected) || fit.grouped_by == "year") return false;
  std::set<std::string> years;
  for (const Estimate* row : rows_of(fit, "abundance")) years.insert(label_of(row->labels, "year"));
  years.erase("");
  return years.size() > 1;
}

BlockEstimate block_of_row(const Result& fit, const Estimate& row, const std::string& name, bool unshrink) {
  BlockEstimate one{label_of(row.labels, "stratum"), label_of(row.labels, "year"),
                    label_of(row.labels, "mode"), label_of(row.labels, "id"),
                    fmt::format("{} ({})", name, describe(row.labels))};
  if (!row.estimate || (*row.estimate > 0 && !row.cv))
    refuse("{} has no estimate with a CV. See the warnings of that fit.", one.place);
  one.estimate = *row.estimate;
  one.mean = row.mean.value_or(one.estimate);
  one.cv = row.cv.value_or(0);
  one.corrected = !fact_of(fit, "g0").empty();
  one.analysis = describe(analysis_of(fit, row));
  one.shared = loadings_of(fit, row);
  if (const Draws* draws = find_draws(fit, row)) one.draws = draws->values;
  if (const Estimate* effort = fit.find("effort", row.labels)) {
    one.effort = effort->estimate.value_or(0);
    one.effort_unit = effort->unit;
  }
  for (const Estimate* tally : rows_of(fit, "tally", row.labels)) {
    Labels conditions = tally->labels;
    std::erase_if(conditions, [&](const auto& label) { return contains(row.labels, label); });
    one.tallies.push_back({"", conditions, tally->estimate.value_or(0)});
  }
  if (const Estimate* area = fit.find("area", row.labels)) {
    one.area = area->estimate.value_or(0);
    one.area_unit = area->unit;
  }
  one.per_sighting = figure_or(fit, "animals_per_sighting", row.labels, 0);
  if (unshrink) {
    take_own_count(fit, row, one);
  } else if (one.estimate > 0) {
    if (!one.draws.empty()) steady_moments(fit, row, one);
    doubt_tiny_cv(fit, row, one);
  } else if (one.per_sighting == 0) {
    one.per_sighting = per_sighting_elsewhere(fit, row, one);
  }
  return one;
}

}  // namespace iruka::internal
