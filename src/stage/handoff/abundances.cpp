#include "stage/handoff/abundances.hpp"

#include <set>

#include "stage/handoff/animal_counts.hpp"
#include "stage/handoff/shared_errors.hpp"
#include "stage/lookup/lookup.hpp"

namespace iruka::internal {
namespace {

std::vector<Key> keys_of(const std::vector<StratumAbundance>& strata) {
  std::vector<Key> keys;
  for (const StratumAbundance& one : strata) keys.push_back(one.row);
  return keys;
}

std::vector<Estimate> coverage_rows(const Coverage& known, const Labels& labels) {
  std::vector<Estimate> rows;
  if (known.effort > 0) rows.push_back(point({"effort", labels}, known.effort, known.effort_unit));
  if (known.area > 0) rows.push_back(point({"area", labels}, known.area, known.area_unit));
  if (known.per_sighting > 0) rows.push_back(point({"animals_per_sighting", labels}, known.per_sighting));
  return rows;
}

double figure_or(const Result& fit, std::string_view quantity, const Labels& labels, double fallback) {
  const Estimate* row = fit.find(quantity, labels);
  return row == nullptr ? fallback : row->estimate.value_or(fallback);
}

Coverage coverage_in(const Result& fit, const Labels& labels) {
  Coverage coverage{.per_sighting = figure_or(fit, "animals_per_sighting", labels, 0)};
  if (const Estimate* effort = fit.find("effort", labels)) {
    coverage.effort = effort->estimate.value_or(0);
    coverage.effort_unit = effort->unit;
  }
  if (const Estimate* area = fit.find("area", labels)) {
    coverage.area = area->estimate.value_or(0);
    coverage.area_unit = area->unit;
  }
  return coverage;
}

Encounters encounters_in(const Result& fit, const Labels& labels, const Labels& analysis,
                         Shrinkage shrinkage) {
  Encounters encounters{figure_or(fit, "sightings", labels, 0)};
  for (const Estimate* tally : rows_of(fit, "tally", labels)) {
    Labels conditions = tally->labels;
    std::erase_if(conditions, [&](const auto& label) { return contains(labels, label); });
    encounters.tallies.push_back({"", conditions, tally->estimate.value_or(0)});
  }
  if (const Estimate* rate = fit.find("encounter_rate", labels)) encounters.rate_cv = rate->cv;
  if (shrinkage != Shrinkage::reversible) return encounters;
  if (const Draws* rates = find_draws(fit, {"encounter_rate", labels})) encounters.rate_draws = rates->values;
  // Release 0.1 stored only the number of lines.
  encounters.effective_lines = figure_or(fit, "effective_lines", labels, figure_or(fit, "lines", labels, 1));
  encounters.dispersion = figure_or(fit, "count_dispersion", analysis, HUGE_VAL);
  return encounters;
}

Abundances abundances_in(const Result& fit, Shrinkage shrinkage) {
  Abundances abundances{.errors = fit.shared_errors,
                        .g0 = parse_number(fact_of(fit, "g0")),
                        .repeats_one_area = fact_of(fit, "total") == "mean",
                        .posterior = fit.stage == "bayes"};
  for (const Estimate* row : rows_of(fit, "abundance")) {
    if (!fact_of(fit, "unsurveyed", row->labels).empty()) continue;
    const std::string group = label_of(row->labels, fit.grouped_by);
    const Labels analysis = group.empty() ? Labels() : Labels{{fit.grouped_by, group}};
    const Draws* draws = find_draws(fit, *row);
    if (draws != nullptr) abundances.chains = draws->chains;
    (label_of(row->labels, "stratum") == "Total" ? abundances.totals : abundances.strata)
        .push_back({*row, draws == nullptr ? std::vector<double>() : draws->values,
                    coverage_in(fit, row->labels), encounters_in(fit, row->labels, analysis, shrinkage),
                    describe(analysis)});
  }
  if (has_animal_counts(fit)) arrange_as_series(fit, abundances);
  return abundances;
}

Shrinkage shrinkage_of(const Result& fit) {
  // What `correct` makes of such posteriors is marked, except by release 0.1.
  const bool corrected = fit.stage == "correct" && !fit.draws.empty() &&
                         (fit.version.starts_with("0.1.") || has_warning(fit, "shrunk"));
  if ((fit.stage != "bayes" && !corrected) || fit.grouped_by == "year") return Shrinkage::none;
  std::set<std::string> years;
  for (const Estimate* row : rows_of(fit, "abundance")) years.insert(label_of(row->labels, "year"));
  years.erase("");
  if (years.size() < 2) return Shrinkage::none;
  return corrected ? Shrinkage::lasting : Shrinkage::reversible;
}

}  // namespace

void Abundances::share(const Errors& more) {
  for (SharedError& error : as_shared_errors(keys_of(strata), more)) errors.push_back(std::move(error));
}

Loadings Abundances::loadings(const StratumAbundance& one) const { return loadings_of(errors, one.row); }

void hand_on(Result& result, const Abundances& abundances,
             const std::function<void(std::size_t stratum)>& introduce) {
  std::set<std::pair<std::string, Labels>> present;
  for (const Estimate& row : result.estimates) present.emplace(row.quantity, row.labels);
  const auto add_new = [&](Estimate row) {
    if (present.empty() || !present.contains({row.quantity, row.labels})) add(result, std::move(row));
  };
  std::vector<const Estimate*> rows;
  for (const StratumAbundance& one : abundances.strata) {
    if (introduce) introduce(rows.size());
    rows.push_back(&one.row);
    add_new(one.row);
    if (!one.surveyed) add_fact(result, "unsurveyed", "yes", one.row.labels);
    for (Estimate& row : coverage_rows(one.coverage, one.row.labels)) add_new(std::move(row));
    if (!one.draws.empty() && find_draws(result, one.row) == nullptr)
      result.draws.push_back({one.row, abundances.chains, one.draws});
  }
  result.shared_errors.insert(result.shared_errors.end(), abundances.errors.begin(), abundances.errors.end());
  add_abundance_covariance(result, rows);
  if (abundances.g0) add_fact(result, "g0", exact(*abundances.g0));
}

const Names& stratum_stages() {
  static const Names stages{"abundance", "bayes", "surface", "g0", "correct", "recapture"};
  return stages;
}

EarlierAbundances read_abundances(const Input& input, Record record) {
  const auto fit =
      load_result(input, "FILE", stratum_stages(), record, {"shrunk", "partial-total", "no-sightings"});
  record.inherit_scope(fit->page);
  describe_counts(*fit, input.name, record);
  if (has_animal_counts(*fit)) describe_series(*fit, input.name, record);
  EarlierAbundances earlier{shrinkage_of(*fit), fit->grouped_by, group_names(*fit)};
  for (const Estimate* row : rows_of(*fit, "abundance")) {
    for (const auto& label : row->labels) {
      if (!contains(earlier.labels, label.first)) earlier.labels.push_back(label.first);
    }
  }
  earlier.where = repeated_setting(*fit, "where");
  earlier.of_group = [fit, shrinkage = earlier.shrinkage](const std::string& group) {
    return group.empty() ? abundances_in(*fit, shrinkage) : abundances_in(take_group(*fit, group), shrinkage);
  };
  return earlier;
}

}  // namespace iruka::internal
