#include "stage/handoff/shared_errors.hpp"

#include "stage/lookup/lookup.hpp"
#include "stage/rows/rows.hpp"
#include "stage/uncertainty/intervals.hpp"

namespace iruka::internal {

std::vector<SharedError> as_shared_errors(const std::vector<Key>& rows, const Errors& errors) {
  std::vector<SharedError> shared;
  for (Index k = 0; k < errors.loadings.cols(); ++k) {
    const Vector column = errors.loadings.col(k);
    if (column.allFinite() && column.norm() > 1e-9)
      shared.push_back({errors.sources[k], rows, to_list(column)});
  }
  return shared;
}

void add_shared_errors(Result& result, const std::vector<Key>& rows, const Errors& errors) {
  for (SharedError& error : as_shared_errors(rows, errors)) result.shared_errors.push_back(std::move(error));
}

Loadings loadings_of(const std::vector<SharedError>& errors, const Key& row) {
  Loadings loadings;
  for (const SharedError& error : errors) {
    if (const Index at = index_of(error.rows, row); at >= 0) loadings[error.source] += error.loadings[at];
  }
  return loadings;
}

Loadings loadings_of(const Result& result, const Key& row) { return loadings_of(result.shared_errors, row); }

void add_covariance(Result& result, std::string name, std::vector<Key> rows, const Matrix& covariance) {
  if (covariance.allFinite())
    result.covariances.push_back(
        {std::move(name), std::move(rows), {covariance.data(), covariance.data() + covariance.size()}});
}

void add_abundance_covariance(Result& result, const std::vector<const Estimate*>& rows) {
  // Past this the table would dwarf the rest; the shared errors hold the same information.
  constexpr Index most_rows = 300;
  const Index count = std::ssize(rows);
  if (count > most_rows) return;
  std::vector<Key> keys;
  Vector estimates(count);
  Vector errors(count);
  for (Index i = 0; i < count; ++i) {
    const Estimate row = finite_figures(*rows[i]);
    keys.push_back(row);
    estimates[i] = row.mean.value_or(row.estimate.value_or(0));
    errors[i] = row.se.value_or(0);
  }
  Matrix covariance = Matrix::Zero(count, count);
  for (const SharedError& error : result.shared_errors) {
    Vector absolute = Vector::Zero(count);
    for (std::size_t i = 0; i < error.rows.size(); ++i) {
      if (const Index at = index_of(keys, error.rows[i]); at >= 0)
        absolute[at] = error.loadings[i] * estimates[at];
    }
    covariance += absolute * absolute.transpose();
  }
  covariance.diagonal() = errors.array().square();
  add_covariance(result, "abundance", keys, covariance);
}

std::vector<Key> coefficient_keys(const Names& terms) {
  std::vector<Key> keys;
  for (const std::string& term : terms) keys.push_back({"coefficient", {{"term", term}}});
  return keys;
}

void add_term_covariance(Result& result, std::string name, const Names& terms, const Matrix& covariance) {
  if (!terms.empty()) add_covariance(result, std::move(name), coefficient_keys(terms), covariance);
}

void add_coefficients(Result& result, std::string name, const Coefficients& coefficients) {
  for (Index i = 0; i < coefficients.mean.size(); ++i) {
    const double variance = coefficients.covariance(i, i);
    add(result, normal_row({"coefficient", {{"term", coefficients.terms[i]}}}, coefficients.mean[i],
                           variance > 0 ? std::sqrt(variance) : NAN));
  }
  add_term_covariance(result, std::move(name), coefficients.terms, coefficients.covariance);
}

Coefficients coefficients_of(const Result& result, std::string_view name) {
  const Covariance* covariance = find_covariance(result, name);
  if (covariance == nullptr) return {};
  const Index count = std::ssize(covariance->rows);
  Coefficients coefficients{.mean = Vector(count),
                            .covariance = Eigen::Map<const Matrix>(covariance->values.data(), count, count)};
  for (Index i = 0; i < count; ++i) {
    const Key& key = covariance->rows[i];
    const Estimate& row = result.at(key.quantity, key.labels);
    coefficients.terms.push_back(label_of(key.labels, "term"));
    coefficients.mean[i] = row.mean.value_or(row.estimate.value_or(0));
  }
  return coefficients;
}

}  // namespace iruka::internal
