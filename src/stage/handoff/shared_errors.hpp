// Shared errors, covariances and coefficients, to a Result and back.
#pragma once

#include "stage/rows/rows.hpp"
#include "stage/uncertainty/errors.hpp"

namespace iruka::internal {

// Errors that have a row for each key, without those that are 0 or not finite.
std::vector<SharedError> as_shared_errors(const std::vector<Key>& rows, const Errors& errors);
void add_shared_errors(Result& result, const std::vector<Key>& rows, const Errors& errors);
// Reads back those of one row.
Loadings loadings_of(const std::vector<SharedError>& errors, const Key& row);
Loadings loadings_of(const Result& result, const Key& row);
void add_covariance(Result& result, std::string name, std::vector<Key> rows, const Matrix& covariance);
// Records the whole covariance of the `abundance` rows, from their SEs and the errors that they share.
void add_abundance_covariance(Result& result, const std::vector<const Estimate*>& rows);

std::vector<Key> coefficient_keys(const Names& terms);
// Records the covariance of `coefficient` rows under `name`, and reads both back.
void add_term_covariance(Result& result, std::string name, const Names& terms, const Matrix& covariance);
void add_coefficients(Result& result, std::string name, const Coefficients& coefficients);
Coefficients coefficients_of(const Result& result, std::string_view name);

}  // namespace iruka::internal
