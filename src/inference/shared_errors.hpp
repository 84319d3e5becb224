// Errors that several estimates share, such as that of one detection function or one g(0).
#pragma once

#include "core/results.hpp"
#include "inference/matrix.hpp"

namespace iruka {

// A name for an error that depends only on the figures that define it, so that two steps which use the
// same g(0) know that they share its error.
std::string error_source(std::string_view kind, const std::vector<double>& defining_figures);

// Records a shared error for each column of `loadings`, which has a row for each key.
void add_shared_errors(Result& result, const std::string& source, const std::vector<Key>& rows,
                       const Matrix& loadings);
void add_covariance(Result& result, std::string name, std::vector<Key> rows, const Matrix& covariance);
// Records the whole covariance of the `abundance` rows, from their SEs and the errors that they share.
void add_abundance_covariance(Result& result, const std::vector<Key>& rows);

// A multivariate normal over named terms.
struct Coefficients {
  Names terms;
  Vector mean;
  Matrix covariance;
};

// Records the covariance of `coefficient` rows under `name`, and reads both back.
void add_term_covariance(Result& result, std::string name, const Names& terms, const Matrix& covariance);
void add_coefficients(Result& result, std::string name, const Coefficients& coefficients);
Coefficients coefficients_of(const Result& result, std::string_view name);

}  // namespace iruka
