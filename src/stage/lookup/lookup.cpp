#include "stage/lookup/lookup.hpp"

#include "base/setting_text.hpp"
#include "base/text.hpp"

namespace iruka::internal {

std::string fact_of(const Result& result, std::string_view name, const Labels& labels) {
  for (const Fact& fact : result.facts) {
    if (fact.quantity == name && has_labels(fact.labels, labels)) return fact.value;
  }
  return {};
}

double value_of(const Result& result, std::string_view quantity, const Labels& labels) {
  return estimate_of(result.at(quantity, labels));
}

std::vector<const Estimate*> rows_of(const Result& result, std::string_view quantity, const Labels& labels) {
  std::vector<const Estimate*> rows;
  for (const Estimate& row : result.estimates) {
    if (row.quantity != quantity || !has_labels(row.labels, labels)) continue;
    const bool alternative = std::any_of(row.labels.begin(), row.labels.end(), [&](const auto& label) {
      return contains(result.alternatives, label.first);
    });
    if (!alternative) rows.push_back(&row);
  }
  return rows;
}

const Draws* find_draws(const Result& result, const Key& key) {
  const Index found = index_of(result.draws, key);
  return found < 0 ? nullptr : &result.draws[found];
}

const Covariance* find_covariance(const Result& result, std::string_view name) {
  for (const Covariance& covariance : result.covariances) {
    if (covariance.name == name) return &covariance;
  }
  return nullptr;
}

std::optional<double> number_setting(const Result& result, std::string_view name) {
  for (const Setting& setting : result.settings) {
    if (setting.name == name) return parse_number(setting_text(setting));
  }
  return std::nullopt;
}

Names repeated_setting(const Result& result, std::string_view name) {
  for (const Setting& setting : result.settings) {
    if (setting.name != name) continue;
    if (const auto* several = std::get_if<Names>(&setting.value)) return *several;
    if (const auto* one = std::get_if<std::string>(&setting.value)) return {*one};
  }
  return {};
}

}  // namespace iruka::internal
