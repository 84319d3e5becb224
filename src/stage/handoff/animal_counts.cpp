#include "stage/handoff/animal_counts.hpp"

#include <set>

#include "stage/handoff/shared_errors.hpp"
#include "stage/lookup/lookup.hpp"

namespace iruka::internal {
namespace {

// The covariance, less as much of each variance as can be that estimate's alone.
Matrix shared_part(const Matrix& covariance) {
  const Vector sd = covariance.diagonal().cwiseSqrt().cwiseMax(1e-12);
  const double own = std::max(0.0, spectrum(covariance.cwiseQuotient(sd * sd.transpose())).values[0]);
  Matrix shared = covariance;
  shared.diagonal() *= 1 - own;
  return shared;
}

bool any_fact(const Result& result, std::string_view name) {
  return std::any_of(result.facts.begin(), result.facts.end(),
                     [&](const Fact& fact) { return fact.quantity == name; });
}

// Occasions without dates are counted in years from 1.
std::string year_of_count(const Result& result, const Labels& labels) {
  const Estimate* elapsed = label_of(labels, "time").empty() ? nullptr : result.find("elapsed", labels);
  if (elapsed == nullptr) return fact_of(result, "years", labels);
  return exact(1 + std::floor(estimate_of(*elapsed) + 0.01));
}

}  // namespace

void hand_on(Result& result, const AnimalCounts& counts) {
  const std::vector<Key> keys(counts.rows.begin(), counts.rows.end());
  std::vector<const Estimate*> rows;
  std::vector<double> estimates;
  // They name the fit's errors, so they are rounded to what is the same on every system.
  for (const Estimate& row : counts.rows)
    estimates.push_back(std::round(10 * estimate_of(*rows.emplace_back(&row))));
  if (rows.size() > 1)
    add_shared_errors(
        result, keys,
        Errors::named(steady_source("recapture", estimates), steady_root(shared_part(counts.covariance))));
  if (counts.marked_share) {
    const auto [share, cv] = *counts.marked_share;
    add_shared_errors(result, keys,
                      {{error_source("marked", {share, cv})}, Matrix::Constant(std::ssize(keys), 1, cv)});
  } else {
    add_fact(result, "marked_only", "yes");
  }
  add_abundance_covariance(result, rows);
  if (const std::string time = label_of(keys.back().labels, "time"); !time.empty())
    add_fact(result, "current_time", time);
  if (!counts.years.empty()) add_fact(result, "years", counts.years);
  if (counts.is_lower_bound) add_fact(result, "lower_bound", "yes");
}

bool has_animal_counts(const Result& result) { return result.stage == "recapture"; }

Labels last_count(const Result& result) {
  const std::string time = fact_of(result, "current_time");
  return time.empty() ? Labels() : Labels{{"time", time}};
}

void describe_counts(const Result& result, const std::string& name, Record record) {
  if (any_fact(result, "marked_only"))
    note(record,
         "{} counts only animals with distinctive marks. Give the step of recapture --marked, for the whole "
         "population.",
         name);
  if (any_fact(result, "lower_bound")) note(record, "The abundance in {} is a lower bound.", name);
}

void describe_series(const Result& result, const std::string& name, Record record) {
  const std::vector<const Estimate*> rows = rows_of(result, "abundance");
  if (rows.empty() || label_of(rows[0]->labels, "time").empty()) return;
  const std::string year = label_of(rows[0]->labels, "year");
  if (year.empty()) note(record, "The occasions of {} have no dates, so its years are counted from 1.", name);
  if (year != label_of(rows[0]->labels, "time"))
    note(record, "Where {} has several estimates in a year, their mean is taken.", name);
}

void arrange_as_series(const Result& result, Abundances& abundances) {
  std::set<std::pair<std::string, std::string>> taken;
  for (StratumAbundance& one : abundances.strata) {
    const Key old = one.row;
    Labels& labels = one.row.labels;
    if (label_of(labels, "year").empty()) labels.emplace_back("year", year_of_count(result, old.labels));
    if (label_of(labels, "stratum").empty()) labels.emplace_back("stratum", "All");
    for (SharedError& error : abundances.errors)
      std::replace(error.rows.begin(), error.rows.end(), old, Key(one.row));
    if (!taken.emplace(label_of(labels, "stratum"), label_of(labels, "year")).second)
      abundances.repeats_one_area = result.grouped_by != "stratum";
  }
  // The counts of one year are averaged, with equal weights.
  for (StratumAbundance& one : abundances.strata) one.coverage.effort = abundances.repeats_one_area ? 1 : 0;
  abundances.g0 = 1;
  abundances.marked_only = any_fact(result, "marked_only");
}

}  // namespace iruka::internal
