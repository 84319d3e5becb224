#include "core/results.hpp"

#include <cmath>
#include <unordered_map>

namespace iruka {
namespace {

bool same_figures(const Estimate& a, const Estimate& b) {
  return std::all_of(figure_fields.begin(), figure_fields.end(),
                     [&](const auto& field) { return a.*field.second == b.*field.second; });
}

// The same for rows with the same quantity and labels, in any order. Empty if a label is there twice.
std::string identity_of(const Key& key) {
  std::vector<const Labels::value_type*> labels;
  labels.reserve(key.labels.size());
  for (const auto& label : key.labels) labels.push_back(&label);
  std::sort(labels.begin(), labels.end(), [](const auto* a, const auto* b) { return a->first < b->first; });
  std::string identity = key.quantity;
  for (std::size_t i = 0; i < labels.size(); ++i) {
    if (i > 0 && labels[i]->first == labels[i - 1]->first) return {};
    identity.append(1, '\0').append(labels[i]->first).append(1, '\0').append(labels[i]->second);
  }
  return identity;
}

template <class Row, class Same>
void drop_repeats(std::vector<Row>& rows, Same same) {
  std::unordered_map<std::string, std::size_t> places(rows.size());
  std::vector<Row> kept;
  kept.reserve(rows.size());
  for (Row& row : rows) {
    const auto [entry, is_new] = places.try_emplace(identity_of(row), kept.size());
    if (entry->first.empty() || (!is_new && !same(row, kept[entry->second]))) {
      fail(
          "Two figures of {} would have the same labels ({}). Rename the column or the value that gives that "
          "label.",
          in_quotes(row.quantity), describe(row.labels));
    }
    if (is_new) kept.push_back(std::move(row));
  }
  rows = std::move(kept);
}

}  // namespace

std::string version() { return IRUKA_VERSION; }

const Estimate* Result::find(std::string_view quantity, const Labels& labels) const {
  const Estimate* best = nullptr;
  bool tie = false;
  for (const Estimate& row : estimates) {
    if (row.quantity != quantity || !has_labels(row.labels, labels)) continue;
    if (best == nullptr || row.labels.size() < best->labels.size()) {
      best = &row;
      tie = false;
    } else if (row.labels.size() == best->labels.size()) {
      tie = true;
    }
  }
  return tie ? nullptr : best;
}

const Estimate& Result::at(std::string_view quantity, const Labels& labels) const {
  const Estimate* row = find(quantity, labels);
  if (row == nullptr)
    refuse("The {} result has no single row of {}{}{}.", stage, in_quotes(quantity),
           labels.empty() ? "" : " for ", describe(labels));
  return *row;
}

std::string label_of(const Labels& labels, std::string_view name) {
  for (const auto& [label, value] : labels) {
    if (label == name) return value;
  }
  return {};
}

bool has_labels(const Labels& labels, const Labels& wanted) {
  return std::all_of(wanted.begin(), wanted.end(),
                     [&](const auto& label) { return contains(labels, label); });
}

Labels operator+(Labels labels, const Labels& more) {
  for (const auto& label : more) {
    if (!contains(labels, label)) labels.push_back(label);
  }
  return labels;
}

std::string describe(const Labels& labels) {
  Names pieces;
  for (const auto& [name, value] : labels) pieces.push_back(fmt::format("{} {}", name, value));
  return join(pieces, ", ");
}

std::string label_name(const std::string& column) {
  const bool is_figure = std::any_of(figure_fields.begin(), figure_fields.end(),
                                     [&](const auto& field) { return field.first == column; });
  const Names taken{"quantity", "unit", "model", "term", "platform", "step"};
  return is_figure || contains(taken, column) ? column + "_" : column;
}

std::string stratum_name(const std::string& name, Result& result) {
  if (name != "Total") return name;
  warn(result, "stratum-renamed",
       "The stratum 'Total' is shown as 'Total (stratum)', to keep it apart from the sum. If it is itself a "
       "sum of the others, remove it.");
  return "Total (stratum)";
}

Estimate point(Key key, double value, std::string unit) {
  Estimate row{std::move(key), std::move(unit)};
  row.estimate = value;
  return row;
}

void add(Result& result, Estimate row) {
  for (const auto& field : figure_fields) {
    std::optional<double>& figure = row.*field.second;
    if (figure && !std::isfinite(*figure)) figure.reset();
  }
  result.estimates.push_back(std::move(row));
}

void add_fact(Result& result, std::string name, std::string value, Labels labels) {
  result.facts.push_back({{std::move(name), std::move(labels)}, std::move(value)});
}

std::string fact_of(const Result& result, std::string_view name, const Labels& labels) {
  for (const Fact& fact : result.facts) {
    if (fact.quantity == name && has_labels(fact.labels, labels)) return fact.value;
  }
  return {};
}

double value_of(const Result& result, std::string_view quantity, const Labels& labels) {
  const Estimate& row = result.at(quantity, labels);
  if (!row.estimate)
    fail("There is no finite estimate of {}. Check the units and the warnings.", in_quotes(quantity));
  return *row.estimate;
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

void add_warning(Result& result, Warning warning) {
  const bool known = std::any_of(result.warnings.begin(), result.warnings.end(),
                                 [&](const Warning& other) { return other.message == warning.message; });
  if (!known) result.warnings.push_back(std::move(warning));
}

void warn_unused(Result& result, const std::vector<std::pair<const char*, bool>>& options,
                 std::string_view reason) {
  for (const auto& [name, given] : options) {
    if (given) warn(result, "unused-option", "--{} has no effect: {}.", name, reason);
  }
}

void pass_on(Result& result, const Warning& warning, std::string_view prefix) {
  add_warning(result, {warning.code, fmt::format("{}: {}", prefix, warning.message)});
}

bool has_warning(const Result& result, std::string_view code) {
  return std::any_of(result.warnings.begin(), result.warnings.end(),
                     [&](const Warning& warning) { return warning.code == code; });
}

void make_rows_distinct(Result& result) {
  drop_repeats(result.estimates, same_figures);
  drop_repeats(result.draws, [](const Draws& a, const Draws& b) { return a.values == b.values; });
}

}  // namespace iruka
