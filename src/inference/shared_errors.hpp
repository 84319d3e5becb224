// Errors that several estimates share, such as that of one detection function or one g(0).
#pragma once

#include "core/loadings.hpp"
#include "inference/matrix.hpp"

namespace iruka {

// Independent standard normal errors, and what each does to some quantities.
struct Errors {
  Names sources;
  Matrix loadings;  // a row for each quantity, and a column for each source

  // With the parts of one source as its columns.
  static Errors named(const std::string& source, Matrix loadings);
  // From the loadings of each quantity.
  static Errors gather(const std::vector<Loadings>& rows);
  // Those of map * the quantities.
  [[nodiscard]] Errors through(const Matrix& map) const { return {sources, product(map, loadings)}; }
};

// The errors of two sets of quantities, one after the other.
Errors stack(const Errors& first, const Errors& second);

// Records errors that have a row for each key.
void add_shared_errors(Result& result, const std::vector<Key>& rows, const Errors& errors);
void add_covariance(Result& result, std::string name, std::vector<Key> rows, const Matrix& covariance);
// Records the whole covariance of the `abundance` rows, from their SEs and the errors that they share.
void add_abundance_covariance(Result& result, const std::vector<Key>& rows);

// A multivariate normal over named terms.
struct Coefficients {
  Names terms;
  Vector mean;
  Matrix covariance;
};

// The errors of the coefficients of a model of g(0). Their signs are such that those of abundance, which is
// divided by g(0), follow the gradient of log g(0).
Errors g0_errors(const Coefficients& coefficients);

std::vector<Key> coefficient_keys(const Names& terms);
// Records the covariance of `coefficient` rows under `name`, and reads both back.
void add_term_covariance(Result& result, std::string name, const Names& terms, const Matrix& covariance);
void add_coefficients(Result& result, std::string name, const Coefficients& coefficients);
Coefficients coefficients_of(const Result& result, std::string_view name);

}  // namespace iruka
