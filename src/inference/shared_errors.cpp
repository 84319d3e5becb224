#include "inference/shared_errors.hpp"

#include "inference/intervals.hpp"

namespace iruka {

std::string error_source(std::string_view kind, const std::vector<double>& defining_figures) {
  std::uint64_t hash = 0xcbf29ce484222325;  // FNV-1a
  for (const double figure : defining_figures) {
    for (const char c : fmt::format("{:.10g},", figure))
      hash = (hash ^ static_cast<unsigned char>(c)) * 0x100000001b3;
  }
  return fmt::format("{}:{:016x}", kind, hash);
}

void add_shared_errors(Result& result, const std::string& source, const std::vector<Key>& rows,
                       const Matrix& loadings) {
  for (Index k = 0; k < loadings.cols(); ++k) {
    if (loadings.col(k).allFinite() && loadings.col(k).norm() > 1e-9)
      result.shared_errors.push_back({fmt::format("{}:{}", source, k + 1), rows, to_list(loadings.col(k))});
  }
}

void add_covariance(Result& result, std::string name, std::vector<Key> rows, const Matrix& covariance) {
  if (covariance.allFinite())
    result.covariances.push_back(
        {std::move(name), std::move(rows), {covariance.data(), covariance.data() + covariance.size()}});
}

void add_abundance_covariance(Result& result, const std::vector<Key>& rows) {
  // Past this the table would dwarf the rest; the shared errors hold the same information.
  constexpr Index most_rows = 300;
  const Index count = std::ssize(rows);
  if (count > most_rows) return;
  Vector estimates(count);
  Vector errors(count);
  for (Index i = 0; i < count; ++i) {
    const Estimate& row = result.at(rows[i].quantity, rows[i].labels);
    estimates[i] = row.mean.value_or(row.estimate.value_or(0));
    errors[i] = row.se.value_or(0);
  }
  Matrix covariance = Matrix::Zero(count, count);
  for (const SharedError& error : result.shared_errors) {
    Vector absolute = Vector::Zero(count);
    for (std::size_t i = 0; i < error.rows.size(); ++i) {
      if (const Index at = index_of(rows, error.rows[i]); at >= 0)
        absolute[at] = error.loadings[i] * estimates[at];
    }
    covariance += absolute * absolute.transpose();
  }
  covariance.diagonal() = errors.array().square();
  add_covariance(result, "abundance", rows, covariance);
}

void add_term_covariance(Result& result, std::string name, const Names& terms, const Matrix& covariance) {
  std::vector<Key> rows;
  for (const std::string& term : terms) rows.push_back({"coefficient", {{"term", term}}});
  if (!rows.empty()) add_covariance(result, std::move(name), std::move(rows), covariance);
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

}  // namespace iruka
