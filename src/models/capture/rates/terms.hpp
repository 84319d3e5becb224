// What a formula may say of time, and the labels that its rates then have.
#pragma once

#include "base/formula.hpp"
#include "models/capture/histories/histories.hpp"

namespace iruka::internal::capture {

// In formulas, `time` is a factor and `Time` a trend in years.
inline bool is_time(std::string_view column) { return column == "time" || column == "Time"; }

// The columns that the formulas name, but for those two.
Names covariates_in(const std::vector<std::vector<Formula>>& formulas);
bool has_covariate(const Covariates& covariates, std::string_view name);

// `time`, `Time` and the formula's columns of --occasions, on `count` occasions from number `first`.
Covariates terms_of_time(const Formula& formula, const Histories& histories, Index first, Index count);

// The covariates that label the formula's rates. Whatever varies with the occasion brings `time`.
Names label_columns(const Formula& formula, const Histories& histories);
Labels labels_at(const Covariates& covariates, const Names& columns, Index row);

}  // namespace iruka::internal::capture
