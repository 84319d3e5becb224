#include "status/result_blocks.hpp"

#include <set>

namespace iruka {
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
  one.per_sighting =
      to_vector(one.draws).cwiseQuotient(to_vector(rates->values).cwiseMax(1e-300)).mean() / one.effort;
  one.estimate = one.mean = sightings * one.per_sighting;
  one.cv = sightings > 0 ? std::sqrt(1 / sightings + clustering / lines + variance_of(one.shared)) : 0;
  one.draws.clear();
}

// The CV of draws less their shared errors is a noisy difference, and lines can agree by chance. Neither may
// make an estimate pass for thousands of sightings.
double least_own_cv(const Result& fit, const Estimate& row, const BlockEstimate& one) {
  const Estimate* rate = fit.find("encounter_rate", row.labels);
  const double of_rate = rate == nullptr || one.draws.empty() ? 0 : rate->cv.value_or(0);
  const double sightings = figure_or(fit, "sightings", row.labels, 0);
  const double poisson = sightings > 0 ? 1 / std::sqrt(sightings) : 0;
  return std::max(of_rate, one.own_cv()) < poisson / 10 ? poisson : of_rate;
}

}  // namespace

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
  if (unshrink)
    take_own_count(fit, row, one);
  else if (one.estimate > 0)
    one.least_own_cv = least_own_cv(fit, row, one);
  return one;
}

}  // namespace iruka
