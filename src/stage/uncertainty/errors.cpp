#include "stage/uncertainty/errors.hpp"

namespace iruka::internal {

std::string error_source(std::string_view kind, const std::vector<double>& defining_figures) {
  std::uint64_t hash = 0xcbf29ce484222325;  // FNV-1a
  for (const double figure : defining_figures) {
    for (const char c : fmt::format("{:.10g},", figure))
      hash = (hash ^ static_cast<unsigned char>(c)) * 0x100000001b3;
  }
  return fmt::format("{}:{:016x}", kind, hash);
}

std::string steady_source(std::string_view kind, const std::vector<double>& defining_figures) {
  return error_source(kind, defining_figures) + "s";
}

std::string former_source(const std::string& part) {
  const std::size_t mark = part.rfind("s:");
  return mark == std::string::npos ? "" : part.substr(0, mark);
}

Names error_parts(const std::string& source, Index count) {
  Names parts;
  for (Index k = 1; k <= count; ++k) parts.push_back(fmt::format("{}:{}", source, k));
  return parts;
}

double variance_of(const Loadings& loadings) {
  double variance = 0;
  for (const auto& entry : loadings) variance += entry.second * entry.second;
  return variance;
}

Errors Errors::named(const std::string& source, Matrix loadings) {
  return {error_parts(source, loadings.cols()), std::move(loadings)};
}

Errors Errors::gather(const std::vector<Loadings>& rows) {
  Names sources;
  for (const Loadings& row : rows) {
    for (const auto& entry : row) sources.push_back(entry.first);
  }
  sources = sorted_distinct(std::move(sources));
  Errors errors{sources, Matrix::Zero(std::ssize(rows), std::ssize(sources))};
  for (Index i = 0; i < std::ssize(rows); ++i) {
    for (const auto& [source, loading] : rows[i]) errors.loadings(i, index_of(sources, source)) = loading;
  }
  return errors;
}

Errors stack(const Errors& first, const Errors& second) {
  std::vector<Loadings> rows;
  for (const Errors* part : {&first, &second}) {
    for (Index i = 0; i < part->loadings.rows(); ++i) {
      Loadings& row = rows.emplace_back();
      for (Index k = 0; k < part->loadings.cols(); ++k) row[part->sources[k]] = part->loadings(i, k);
    }
  }
  return Errors::gather(rows);
}

Errors g0_errors(const Coefficients& coefficients) {
  const std::vector<double> mean = to_list(coefficients.mean);
  return coefficients.steady ? Errors::named(steady_source("g0", mean), -steady_root(coefficients.covariance))
                             : Errors::named(error_source("g0", mean), -square_root(coefficients.covariance));
}

}  // namespace iruka::internal
