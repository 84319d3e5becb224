#include "base/extent.hpp"

#include <algorithm>
#include <set>

namespace iruka::internal {

Extents extents_of(const Formula& formula, const Covariates& covariates) {
  Extents extents;
  for (const Variable& variable : formula.variables) {
    const Covariate& covariate = covariate_named(covariates, variable.column);
    Extent extent{variable.text()};
    if (variable.transform == Variable::Transform::factor || !covariate.levels.empty()) {
      for (const double value : std::set<double>(covariate.values.begin(), covariate.values.end()))
        extent.levels.push_back(covariate.text(value));
    } else {
      const auto [lowest, highest] = std::minmax_element(covariate.values.begin(), covariate.values.end());
      extent.lowest = *lowest;
      extent.highest = *highest;
    }
    extents.push_back(std::move(extent));
  }
  return extents;
}

const Extent* find_extent(const Extents& extents, std::string_view variable) {
  const auto found = std::find_if(extents.begin(), extents.end(),
                                  [&](const Extent& extent) { return extent.variable == variable; });
  return found == extents.end() ? nullptr : &*found;
}

}  // namespace iruka::internal
