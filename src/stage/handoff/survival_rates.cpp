#include "stage/handoff/survival_rates.hpp"

#include "stage/handoff/shared_errors.hpp"
#include "stage/lookup/lookup.hpp"

namespace iruka::internal {

void hand_on(Result& result, const Rates& rates) {
  add(result, rates.rows);
  std::vector<Key> keys;
  for (const Index place : rates.with_errors) keys.push_back(rates.rows[place]);
  if (!keys.empty() && rates.covariance.size() > 0)
    add_covariance(result, keys[0].quantity, keys, rates.covariance);
}

Rates read_survival_rates(const Input& input, Record record) {
  const auto fit = load_result(input, "--survival", {"survival"}, record);
  Rates rates{.lacks_groups = lacks_groups(*fit)};
  for (const Estimate* row : rows_of(*fit, "survival")) rates.rows.push_back(*row);
  // Groups were fitted apart, so their errors are independent.
  for (const Covariance& one : fit->covariances) {
    if (one.name != "survival") continue;
    for (const Key& key : one.rows) {
      rates.with_errors.push_back(index_of(rates.rows, key));
      if (rates.with_errors.back() < 0)
        refuse("{} has errors for a survival rate that it does not give. Run iruka survival again.",
               input.name);
    }
    const Index count = std::ssize(one.rows);
    const Index all = std::ssize(rates.with_errors);
    rates.covariance.conservativeResizeLike(Matrix::Zero(all, all));
    rates.covariance.bottomRightCorner(count, count) =
        Eigen::Map<const Matrix>(one.values.data(), count, count);
  }
  return rates;
}

}  // namespace iruka::internal
