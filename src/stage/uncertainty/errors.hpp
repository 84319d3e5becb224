// Errors that several estimates share, such as that of one detection function or one g(0), by their sources.
#pragma once

#include <map>

#include "base/keys.hpp"
#include "numerics/linear/matrix.hpp"

namespace iruka::internal {

// For each source, the error that it gives the row: relative, or absolute for a coefficient.
using Loadings = std::map<std::string, double>;

// A name for an error that depends only on the figures that define it, so that two steps which use the
// same g(0) know that they share its error.
std::string error_source(std::string_view kind, const std::vector<double>& defining_figures);
// The name of a fit's error whose parts are the columns of a steady_root, and so are the same on every
// system. Stored results have plain names for parts that are eigenvectors, and the two must never be taken
// for each other.
std::string steady_source(std::string_view kind, const std::vector<double>& defining_figures);
// Of a part with a steady name, the plain name that releases before 0.4 gave its source. Otherwise empty.
std::string former_source(const std::string& part);
// The names of its independent parts.
Names error_parts(const std::string& source, Index count);

double variance_of(const Loadings& loadings);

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

// A multivariate normal over named terms.
struct Coefficients {
  Names terms;
  Vector mean;
  Matrix covariance;
  bool steady = false;  // whether its errors are named by steady_source
};

// The errors of the coefficients of a model of g(0). Their signs are such that those of abundance, which is
// divided by g(0), follow the gradient of log g(0).
Errors g0_errors(const Coefficients& coefficients);

}  // namespace iruka::internal
