#include "iruka/result.hpp"

#include "base/keys.hpp"

namespace iruka {

std::string version() { return IRUKA_VERSION; }

const Estimate* Result::find(std::string_view quantity, const Labels& labels) const {
  const Estimate* best = nullptr;
  bool tie = false;
  for (const Estimate& row : estimates) {
    if (row.quantity != quantity || !internal::has_labels(row.labels, labels)) continue;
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
    internal::refuse("The {} result has no single row of {}{}{}.", stage, internal::in_quotes(quantity),
                     labels.empty() ? "" : " for ", internal::describe(labels));
  return *row;
}

}  // namespace iruka
