// Finding rows in a finished Result by name. It serves what stages hand on, and what joins or shows whole
// results. The folders of models may not name it: they work from typed data and fits.
#pragma once

#include "base/keys.hpp"

namespace iruka::internal {

std::string fact_of(const Result& result, std::string_view name, const Labels& labels = {});
// The estimate of a row that must be there.
double value_of(const Result& result, std::string_view quantity, const Labels& labels = {});
// The rows of a quantity, less those of rival models and swept values.
std::vector<const Estimate*> rows_of(const Result& result, std::string_view quantity,
                                     const Labels& labels = {});
const Draws* find_draws(const Result& result, const Key& key);
const Covariance* find_covariance(const Result& result, std::string_view name);

// Empty where the result has no such number.
std::optional<double> number_setting(const Result& result, std::string_view name);
// The values of an option that may be repeated.
Names repeated_setting(const Result& result, std::string_view name);

}  // namespace iruka::internal
