// The values that a formula's columns take, one for each sighting or animal.
#pragma once

#include "base/text.hpp"

namespace iruka::internal {

struct Covariate {
  std::string name;
  std::vector<double> values;  // NaN where missing; for text, positions in `levels`
  Names levels;                // empty for numbers

  [[nodiscard]] std::string text(double value) const {
    return levels.empty() ? exact(value) : levels[static_cast<Index>(value)];
  }
};

using Covariates = std::vector<Covariate>;

// The named covariate, which the caller has read.
const Covariate& covariate_named(const Covariates& covariates, std::string_view name);
// The given rows of each covariate.
Covariates take_rows(const Covariates& covariates, const std::vector<Index>& rows);

// Rows that agree in every one of some lists of values.
struct Profiles {
  std::vector<Index> of_row;
  std::vector<Index> first_row;  // of each profile; profiles are in ascending order of their values
};

Profiles find_profiles(const std::vector<const std::vector<double>*>& lists, Index rows);
Profiles find_profiles(const Covariates& covariates, const Names& names, Index rows);

}  // namespace iruka::internal
