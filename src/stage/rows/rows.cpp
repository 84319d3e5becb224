#include "stage/rows/rows.hpp"

#include <cmath>
#include <unordered_map>

namespace iruka::internal {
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

void add(Result& result, Estimate row) { result.estimates.push_back(finite_figures(std::move(row))); }

void add(Result& result, const std::vector<Estimate>& rows) {
  for (const Estimate& row : rows) add(result, row);
}

void add_with_draws(Result& result, const Estimate& row, const std::vector<double>& draws, int chains) {
  const Key& key = row;
  if (contains(result.draws, key)) return;
  add(result, row);
  result.draws.push_back({key, chains, draws});
}

void add_fact(Result& result, std::string name, std::string value, Labels labels) {
  result.facts.push_back({{std::move(name), std::move(labels)}, std::move(value)});
}

void make_rows_distinct(Result& result) {
  drop_repeats(result.estimates, same_figures);
  drop_repeats(result.draws, [](const Draws& a, const Draws& b) { return a.values == b.values; });
}

}  // namespace iruka::internal
