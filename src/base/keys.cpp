#include "base/keys.hpp"

#include <cmath>

namespace iruka::internal {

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

Estimate point(Key key, double value, std::string unit) {
  Estimate row{std::move(key), std::move(unit)};
  row.estimate = value;
  return row;
}

Estimate finite_figures(Estimate row) {
  for (const auto& field : figure_fields) {
    std::optional<double>& figure = row.*field.second;
    if (figure && !std::isfinite(*figure)) figure.reset();
  }
  return row;
}

double estimate_of(const Estimate& row) {
  if (!row.estimate || !std::isfinite(*row.estimate))
    fail("There is no finite estimate of {}. Check the units and the warnings.", in_quotes(row.quantity));
  return *row.estimate;
}

}  // namespace iruka::internal
