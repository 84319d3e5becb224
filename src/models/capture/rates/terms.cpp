#include "models/capture/rates/terms.hpp"

#include <cmath>
#include <numeric>

namespace iruka::internal::capture {

Names covariates_in(const std::vector<std::vector<Formula>>& formulas) {
  Names columns;
  for (const std::vector<Formula>& of_rate : formulas) {
    for (const Formula& formula : of_rate) {
      for (const std::string& column : formula.columns()) columns.push_back(column);
    }
  }
  std::erase_if(columns, is_time);
  return sorted_distinct(std::move(columns));
}

bool has_covariate(const Covariates& covariates, std::string_view name) {
  return std::any_of(covariates.begin(), covariates.end(),
                     [&](const Covariate& one) { return one.name == name; });
}

Covariates terms_of_time(const Formula& formula, const Histories& histories, Index first, Index count) {
  std::vector<Index> occasions(count);
  std::iota(occasions.begin(), occasions.end(), first);
  Covariates terms = take_rows(histories.by_occasion, occasions);
  std::erase_if(terms, [&](const Covariate& one) { return !contains(formula.columns(), one.name); });
  Covariate time{"time"};
  Covariate trend{"Time"};
  for (Index t = 0; t < count; ++t) {
    time.values.push_back(static_cast<double>(t));
    time.levels.push_back(histories.occasions[first + t]);
    trend.values.push_back(t == 0 ? 0 : trend.values.back() + histories.intervals[first + t - 1]);
    for (const Covariate& term : terms) {
      if (std::isnan(term.values[t]))
        refuse("--occasions has no single value of {} for {}. Give it one.", in_quotes(term.name),
               time.levels[t]);
    }
  }
  terms.push_back(std::move(time));
  terms.push_back(std::move(trend));
  return terms;
}

Names label_columns(const Formula& formula, const Histories& histories) {
  Names columns;
  for (const std::string& column : formula.columns()) {
    const bool varies = is_time(column) || has_covariate(histories.by_occasion, column);
    if (varies && !contains(columns, "time")) columns.emplace_back("time");
    if (!is_time(column)) columns.push_back(column);
  }
  return columns;
}

Labels labels_at(const Covariates& covariates, const Names& columns, Index row) {
  Labels labels;
  for (const std::string& column : columns) {
    const Covariate& covariate = covariate_named(covariates, column);
    labels = labels + Labels{{label_name(covariate.name), covariate.text(covariate.values[row])}};
  }
  return labels;
}

}  // namespace iruka::internal::capture
