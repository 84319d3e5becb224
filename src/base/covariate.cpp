#include "base/covariate.hpp"

#include <map>

#include "base/errors.hpp"

namespace iruka::internal {

const Covariate& covariate_named(const Covariates& covariates, std::string_view name) {
  for (const Covariate& covariate : covariates) {
    if (covariate.name == name) return covariate;
  }
  refuse("There is no covariate {}. Remove it from the formula.", in_quotes(name));
}

Covariates take_rows(const Covariates& covariates, const std::vector<Index>& rows) {
  Covariates taken;
  for (const Covariate& covariate : covariates) {
    taken.push_back({.name = covariate.name, .levels = covariate.levels});
    taken.back().values.reserve(rows.size());
    for (const Index row : rows) taken.back().values.push_back(covariate.values[row]);
  }
  return taken;
}

Profiles find_profiles(const std::vector<const std::vector<double>*>& lists, Index rows) {
  const auto less = [&](Index a, Index b) {
    for (const std::vector<double>* list : lists) {
      if ((*list)[a] != (*list)[b]) return (*list)[a] < (*list)[b];
    }
    return false;
  };
  std::map<Index, Index, decltype(less)> profile_of_first(less);
  std::vector<const Index*> slots(rows);
  for (Index row = 0; row < rows; ++row) slots[row] = &profile_of_first.try_emplace(row, 0).first->second;

  Profiles profiles;
  for (auto& [first, profile] : profile_of_first) {
    profile = std::ssize(profiles.first_row);
    profiles.first_row.push_back(first);
  }
  profiles.of_row.reserve(rows);
  for (const Index* slot : slots) profiles.of_row.push_back(*slot);
  return profiles;
}

Profiles find_profiles(const Covariates& covariates, const Names& names, Index rows) {
  std::vector<const std::vector<double>*> lists;
  for (const std::string& name : names) lists.push_back(&covariate_named(covariates, name).values);
  return find_profiles(lists, rows);
}

}  // namespace iruka::internal
